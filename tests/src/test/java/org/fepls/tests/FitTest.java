package org.fepls.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.RealData;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FitTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    @TempDir
    Path folder;

    @Test
    void shouldMatchTheReferenceFit() throws IOException {
        JsonNode expected =
                JSON.readTree(RealData.file("reference/sample.expected.json").toFile());

        JsonNode actual = fit(RealData.file("reference/sample.csv"), "--bandwidth", expected.get("bandwidth"));

        assertMatches("", actual, expected);
    }

    @Test
    void shouldSayThatASampleFromTheModelSuits() throws IOException {
        assertThat(Cli.succeed("fit", table(rows())).out()).contains("FEPLS suits this sample");
    }

    @Test
    void shouldSayWhenTheTailIsLightAndTheDirectionUnstable() throws IOException {
        Random random = new Random(1);
        List<String> noise = Stream.generate(() -> (1 + random.nextDouble()) + ","
                        + random.doubles(30, -1, 1).mapToObj(String::valueOf).collect(Collectors.joining(",")))
                .limit(200)
                .toList();

        assertThat(Cli.succeed("fit", table(noise)).out())
                .contains("The tail is not heavy", "The direction is unstable")
                .doesNotContain("suits");
    }

    @Test
    void shouldSayWhenTheTailGivesNoDirection() throws IOException {
        assertThat(Cli.succeed("fit", table(rows()), "--tau", "covariance", "--k", 1)
                        .out())
                .contains("The direction is flat");
    }

    @Test
    void shouldReadTheSameSampleHoweverItIsLaidOut() throws IOException {
        JsonNode expected = fit(table(rows()));

        for (List<String> layout : List.of(
                lines("y,x1,x2,x3", (row, index) -> row),
                lines("My data, 2024\ny,x1,x2,x3", (row, index) -> row),
                lines("loss,0,0.5,1", (row, index) -> row),
                lines(",0,1,2,3", (row, index) -> index + "," + row),
                lines("\"\",\"y\",\"a\",\"b\",\"c\"", (row, index) -> "\"" + (index + 1) + "\"," + row),
                lines("site,loss,0,1,2", (row, index) -> "S" + index + "," + row),
                lines("", (row, index) -> LocalDate.ofEpochDay(index) + "," + row),
                lines("My data,,,,,\ny,a,b,c,,", (row, index) -> row + ",,"),
                lines("y,a,b,c", (row, index) -> row + ","),
                lines("y,a,b,c,note", (row, index) -> row + ",checked"),
                lines("a,b,c,Y", (row, index) -> row.replaceFirst("([^,]*),(.*)", "$2,$1")),
                lines("y;a;b;c", (row, index) -> row.replace(',', ';').replace('.', ',')))) {
            assertThat(fit(table(layout))).as(layout.get(0)).isEqualTo(expected);
        }
    }

    @Test
    void shouldTakeTheGridAsAListAFileOrTheHeader() throws IOException {
        Path table = table(lines("y,0,1,4", (row, index) -> row));
        JsonNode listed = fit(table, "--grid", "0,1,4");

        assertThat(fit(table, "--grid", "header")).isEqualTo(listed);
        assertThat(fit(table, "--grid", Files.writeString(folder.resolve("grid.txt"), "t\n0\n1\n4\n")))
                .isEqualTo(listed);
        double squaredNorm = IntStream.range(0, 3)
                .mapToDouble(point -> (point + 1)
                        / 6.0
                        * Math.pow(listed.get("direction").get(point).asDouble(), 2))
                .sum();
        assertThat(squaredNorm).isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "NaN", "nan", "#N/A", "null", "?"})
    void shouldFillMissingPointsAlongTheGridAndSaySo(String missing) throws IOException {
        List<String> gappy = new ArrayList<>(rows());
        List<String> filled = new ArrayList<>(rows());
        // The first row has no header above it, and must not be taken for one.
        gappy.addAll(
                0,
                Stream.of("90,_,_,7", "80,4,_,12", "70,1,5,_")
                        .map(row -> row.replace("_", missing))
                        .toList());
        filled.addAll(0, List.of("90,7,7,7", "80,4,6,12", "70,1,5,5"));
        JsonNode expected = fit(table(filled), "--grid", "0,1,4");

        Cli.Result result = Cli.succeed("fit", table(gappy), "--grid", "0,1,4", "--json");

        assertThat(JSON.readTree(result.out())).isEqualTo(expected);
        assertThat(result.err()).contains("Filled 4 missing points (0.44% of all) in 3 curves", "straight line");
    }

    @Test
    void shouldTakeTheCovarianceOutAndSayWhoseVariantThatIs() throws IOException {
        Path table = table(rows());
        JsonNode paper = fit(table);

        JsonNode whitened = fit(table, "--whiten");

        assertThat(whitened.get("k")).isEqualTo(paper.get("k"));
        assertThat(whitened.get("direction")).isNotEqualTo(paper.get("direction"));
        assertThat(Cli.succeed("fit", table, "--whiten").out()).contains("our variant and not the paper's");
    }

    @Test
    void shouldFitTheSmallestSampleAndReportOnIt() throws IOException {
        Path out = folder.resolve("out");

        JsonNode fit = fit(table(rows().subList(0, 25)), "--k", 7, "--tau", "covariance", "--out", out);

        assertThat(fit.get("k").asInt()).isEqualTo(7);
        assertThat(fit.get("hill").fieldNames()).toIterable().containsExactly("15");
        assertThat(Tables.rows(out.resolve("scores.csv")))
                .filteredOn(row -> row.getField("extreme").equals("true"))
                .hasSize(7);
        assertThat(out.resolve("report.html")).content(UTF_8).contains("Hill plot", "Competition in sample");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0,1,2,3|the response in column 1 is 0, but must be positive",
                "-2.5,1,2,3|the response in column 1 is -2.5",
                "1,2,3|the row has 3 values, but the others have 4",
                "1,2,3,4,5|the row has 5 values",
                ",2,3,4|column 1 is empty",
                "1,2,x,4|column 3 holds 'x'",
                "1,NA,,NA|all the curve's points are missing",
                "NA,2,3,4|column 1 holds 'NA'",
                "NA,NA,NA,NA|column 1 holds 'NA'",
                "1,2,3,1e99|column 4 holds 1.0E99, past the limit"
            })
    void shouldNameTheLineOfABadRow(String row, String message) throws IOException {
        for (int line : List.of(2, 40)) {
            List<String> lines = new ArrayList<>(lines("y,a,b,c", (good, index) -> good));
            lines.add(line - 1, row);

            assertRefused(Cli.run("fit", table(lines)), "sample.csv, line " + line + ": " + message);
        }
    }

    @Test
    void shouldRefuseATableThatCannotBeFitted() throws IOException {
        assertRefused(Cli.run("fit", table(rows().subList(0, 24))), "24 rows, but a fit needs at least 25");
        assertRefused(Cli.run("fit", table(List.of("y,x1"))), "no table of responses and curves");
        assertRefused(Cli.run("fit", table(lines("y,a,b,c,d", (row, index) -> "1," + row))), "no tail");
        assertRefused(Cli.run("fit", table(lines("y,a,b,c", (row, index) -> index + "," + row))), "header has 4 names");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--k|301|only 300 rows",
                "--k|0|a count such as 30",
                "--tau|NaN|from -20 to 20",
                "--centre|mode|none, mean or median",
                "--bandwidth|0|must be positive",
                "--grid|0,1|2 positions",
                "--grid|0,2,1|must rise",
                "--grid|header|a number as the name"
            })
    void shouldNameAWrongOption(String option, String value, String message) throws IOException {
        assertRefused(Cli.run("fit", table(rows()), option, value), message);
    }

    /** Returns rows of a Pareto response and a curve of three points that grows with it. */
    private static List<String> rows() {
        Random random = new Random(3);
        return Stream.generate(() -> {
                    double y = Math.pow(random.nextDouble(), -0.6);
                    return DoubleStream.of(y, y + random.nextGaussian(), 2 * y + random.nextGaussian(), -y)
                            .mapToObj(value -> String.format(Locale.ROOT, "%.5f", value))
                            .collect(Collectors.joining(","));
                })
                .limit(300)
                .toList();
    }

    private static List<String> lines(String header, BiFunction<String, Integer, String> layout) {
        List<String> rows = rows();
        return Stream.concat(
                        Stream.of(header),
                        IntStream.range(0, rows.size()).mapToObj(index -> layout.apply(rows.get(index), index)))
                .toList();
    }

    private Path table(List<String> lines) throws IOException {
        return Files.write(folder.resolve("sample.csv"), lines);
    }

    private static JsonNode fit(Path table, Object... options) throws IOException {
        return JSON.readTree(
                Cli.succeed("fit", table, "--json", List.of(options)).out());
    }

    private static void assertMatches(String path, JsonNode actual, JsonNode expected) {
        assertThat(actual.size()).as(path).isEqualTo(expected.size());
        if (expected.isObject()) {
            expected.properties()
                    .forEach(entry ->
                            assertMatches(path + "/" + entry.getKey(), actual.path(entry.getKey()), entry.getValue()));
        } else if (expected.isArray()) {
            IntStream.range(0, expected.size())
                    .forEach(index -> assertMatches(path, actual.get(index), expected.get(index)));
        } else {
            double tolerance = (path.endsWith("SIR") ? 1e-6 : 1e-9) * Math.min(1, Math.abs(expected.asDouble()));
            assertThat(actual.asDouble()).as(path).isCloseTo(expected.asDouble(), within(tolerance));
        }
    }

    private static void assertRefused(Cli.Result result, String message) {
        assertThat(result.err()).contains(message).hasLineCount(1);
        assertThat(result.status()).isEqualTo(2);
    }
}
