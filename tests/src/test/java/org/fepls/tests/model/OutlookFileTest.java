package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.fepls.producer.Bar;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code --outlook}, and what {@code forecast} gives beside the next periods. */
class OutlookFileTest {
    private static final int DAYS = 12;

    @TempDir
    Path folder;

    @Test
    void shouldWriteTheSameBytesFromAReplayWithWhatBecameOfEachOutlook() throws IOException {
        List<Path> files = files("prices", Instant.MAX);
        List<Object> options = List.of("--pair", "A", "--pair", "A~B", "--books", books());
        for (String command : List.of("backtest", "replay")) {
            Cli.succeed(command, files, options, "--outlook", "--out", folder.resolve(command));
        }

        for (String name : List.of("outlook.csv", "loss/outlook.csv")) {
            assertThat(Tables.rows(folder.resolve("backtest").resolve(name))).hasSizeGreaterThan(3 * 288);
            assertThat(folder.resolve("replay").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("backtest").resolve(name));
        }
        NavigableMap<Instant, Double> closes = new TreeMap<>();
        Tables.bars("A", DAYS).forEach(bar -> closes.put(bar.minute(), bar.close()));
        for (NamedCsvRecord row : Tables.rows(folder.resolve("backtest/outlook.csv"))) {
            Instant from = Instant.parse(row.getField("from"));
            Instant until = row.getField("horizon").equals("hour")
                    ? from.plus(Duration.ofHours(1))
                    : from.truncatedTo(ChronoUnit.DAYS).plus(Duration.ofDays(1));
            if (until.isAfter(closes.lastKey().plusSeconds(60))) {
                assertThat(row.getField("realized")).isEmpty();
                continue;
            }
            double sign = row.getField("measure").equals("fall") ? -1 : 1;
            double present = closes.lowerEntry(from).getValue();
            double largest = closes.subMap(from, until).values().stream()
                    .mapToDouble(close -> sign * Math.log(close / present))
                    .reduce(0, Math::max);
            assertThat(Double.parseDouble(row.getField("realized"))).isCloseTo(largest, within(1e-12));
        }
    }

    @Test
    void shouldForecastFromMidDayWhatALongerBacktestGivesThere() throws IOException {
        Instant from = Tables.START.plus(Duration.ofDays(10)).plus(Duration.ofMinutes(14 * 60 + 35));
        List<Path> longer = files("longer", Instant.MAX);
        List<Path> shorter = files("shorter", from);
        // Each file gets a bar in the last minute before the moment.
        for (Path file : Stream.concat(longer.stream(), shorter.stream()).toList()) {
            Files.writeString(
                    file,
                    Files.readString(file)
                            .replace(
                                    from.minusSeconds(240).toString(),
                                    from.minusSeconds(60).toString()));
        }
        Cli.succeed("backtest", longer, "--books", books(), "--outlook", "--out", folder);

        List<JsonNode> given = new ObjectMapper()
                .readTree(Cli.succeed("forecast", shorter, "--books", books(), "--measure", "all", "--json")
                        .out())
                .findValues("outlook");

        assertThat(given).extracting(outlook -> outlook.get("from").asText()).containsOnly(from.toString());
        assertThat(given)
                .extracting(outlook -> outlook.get("var").asDouble())
                .hasSize((2 * 4 + 1) * 3)
                .containsExactlyInAnyOrderElementsOf(Stream.concat(
                                Tables.rows(folder.resolve("outlook.csv")).stream(),
                                Tables.rows(folder.resolve("loss/outlook.csv")).stream())
                        .filter(row -> row.getField("from").equals(from.toString()))
                        .map(row -> Double.valueOf(row.getField("var")))
                        .toList());
        assertThat(Cli.succeed("forecast", shorter).out())
                .containsPattern("The rest of the day:\\R.*\\RA +fall +2022-01-11 14:35 UTC .*%, to ");
        assertThat(Cli.succeed("forecast", files("late", from.plus(Duration.ofHours(9))))
                        .out())
                .contains("2022-01-11 23:32 UTC");
        assertThat(Cli.succeed("forecast", longer).out()).doesNotContain("The rest of the day");
    }

    @Test
    void shouldCountTheSpansInWhichALongerBoundWasPassed() throws IOException {
        // A fall of 30% lies in three spans of three days, and a book that is short gains by it.
        Instant crash = Tables.START.plus(Duration.ofDays(30)).plus(Duration.ofHours(12));
        List<Bar> bars = Stream.iterate(
                        Tables.START, Tables.START.plus(Duration.ofDays(40))::isAfter, time -> time.plusSeconds(60))
                .map(time ->
                        new Bar("A", time, (time.isBefore(crash) ? 100 : 70) + Math.sin(time.getEpochSecond() / 6e3)))
                .toList();
        Path file = Tables.priceFile(folder.resolve("A.csv"), bars);
        Path books = Files.writeString(folder.resolve("books.csv"), "book,symbol,value\nlong,A,1000\nshort,A,-1000\n");

        JsonNode rows = new ObjectMapper()
                .readTree(Cli.succeed("forecast", file, "--books", books, "--days", 3, "--json")
                        .out());

        Map<String, Integer> passed = new HashMap<>();
        for (JsonNode row : rows) {
            JsonNode longer = row.get("longer");
            if (longer != null && row.get("level").asDouble() == 0.995) {
                assertThat(longer.get("var").asDouble())
                        .isEqualTo(Math.sqrt(3) * row.get("var").asDouble());
                assertThat(longer.get("spans").asInt()).isEqualTo(40 - 5 - 2);
                passed.put(
                        row.get(row.has("book") ? "book" : "measure").asText(),
                        longer.get("passed").asInt());
            }
        }
        assertThat(passed).isEqualTo(Map.of("fall", 3, "rise", 0, "long", 3, "short", 0));
    }

    @Test
    void shouldSayWhichFiguresACovariateWillStillChange() throws IOException {
        // The first of January 2022 is a Saturday, so these end with a Friday.
        List<Bar> weekdays = Tables.bars("A", 21).stream()
                .filter(bar ->
                        bar.minute().atZone(ZoneOffset.UTC).getDayOfWeek().getValue() <= 5)
                .toList();
        List<Path> files = List.of(
                Tables.priceFile(folder.resolve("A.csv"), weekdays),
                Tables.priceFile(folder.resolve("B.csv"), Tables.bars("B", 21)));

        Cli.Result result = Cli.succeed("forecast", files, "--pair", "A~B", "--pair", "B~A", "--pair", "A");

        assertThat(result.out())
                .containsPattern("A~B +fall .* will change with B")
                .doesNotContain("will change with A");
        assertThat(result.err())
                .contains("A~B: the figures for the next day will still change, because B will trade again")
                .contains("A~B: the figures for the next hour")
                .doesNotContain("B~A: the figures");
    }

    @Test
    void shouldRefuseOptionsThatCouldGiveNothing() throws IOException {
        List<Path> files = files("prices", Tables.START.plus(Duration.ofDays(1)));

        assertThat(Cli.run("backtest", files, "--outlook").err()).contains("--out DIR");
        assertThat(Cli.run("backtest", files, "--outlook", "--measure", "jump", "--out", folder)
                        .err())
                .contains("Jumps have no outlook");
        assertThat(Cli.run("forecast", files, "--days", 0).err()).contains("from 1 to 250");
        assertThat(Cli.run("forecast", files, "--days", 10, "--measure", "jump").err())
                .contains("--measure fall");
    }

    private Path books() throws IOException {
        return Files.writeString(folder.resolve("books.csv"), "book,symbol,value\ndesk,A,1000\ndesk,B,-500\n");
    }

    private List<Path> files(String name, Instant end) throws IOException {
        List<Path> files = new ArrayList<>();
        for (String symbol : List.of("A", "B")) {
            files.add(Tables.priceFile(
                    folder.resolve(name).resolve(symbol + ".csv"),
                    Tables.bars(symbol, DAYS).stream()
                            .filter(bar -> bar.minute().isBefore(end))
                            .toList()));
        }
        return files;
    }
}
