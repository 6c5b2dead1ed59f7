package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.fepls.report.output.Chart;
import org.fepls.report.output.HtmlReport;
import org.fepls.report.output.OutputFolder;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How a run ends: the table, summary.json and report.html. */
class RunResultsTest {
    @TempDir
    Path folder;

    @Test
    void shouldEndAlikeThroughKafkaAndInABacktest() throws IOException {
        List<Object> input = List.of(
                prices("A", 160),
                prices("B", 160),
                "--pair",
                "A",
                "--pair",
                "B~A~B",
                "--measure",
                "all",
                "--events",
                Files.writeString(folder.resolve("news.csv"), "time,kind\n2022-03-01T12:00Z,rates\n"));

        String replay =
                Cli.succeed("replay", input, "--out", folder.resolve("replay")).out();
        String backtest = Cli.succeed("backtest", input, "--out", folder.resolve("backtest"))
                .out();

        Tables.assertSameResults(folder.resolve("replay"), folder.resolve("backtest"));
        for (String measure : List.of("fall", "rise", "hour-jump", "hour-fall", "hour-rise")) {
            Tables.assertSameResults(
                    folder.resolve("replay").resolve(measure),
                    folder.resolve("backtest").resolve(measure));
        }
        for (String name : List.of("summary.json", "report.html")) {
            assertThat(folder.resolve("replay").resolve(name))
                    .hasSameBinaryContentAs(folder.resolve("backtest").resolve(name));
        }
        assertThat(replay)
                .isEqualTo(backtest.replace(
                        folder.resolve("backtest").toString(),
                        folder.resolve("replay").toString()));
    }

    @Test
    void shouldCountInTheTableAndTheSummaryWhatTheForecastsShow() throws IOException {
        String out = Cli.succeed("backtest", prices("A", 302), "--out", folder).out();

        List<NamedCsvRecord> forecasts = Tables.rows(folder.resolve("forecasts.csv"));
        long breaches = forecasts.stream()
                .filter(row -> row.getField("level").equals("0.95")
                        && row.getField("breached").equals("true"))
                .count();
        assertThat(out)
                .contains("A: 200 days forecast", "latest forecast is for 2022-10-29")
                .containsPattern("95% +10\\.0 +" + breaches + " +as expected +[0-9.]+% +[0-9.]+%");
        JsonNode level = summary().at("/pairs/0/levels/0");
        assertThat(level.get("breaches").asLong()).isPositive().isEqualTo(breaches);
        assertThat(level.get("verdict").asText()).isEqualTo("as_expected");
        assertThat(level.get("latest_es").asDouble())
                .isGreaterThan(level.get("latest_var").asDouble());
        assertThat(level.get("comparison").fieldNames())
                .toIterable()
                .containsExactly("model", "historical", "filtered", "har");
        assertThat(level.get("comparison").findValuesAsText("days")).containsOnly("200");
        JsonNode paretoHar = level.get("pareto_har");
        double lossRatio = paretoHar.get("model_loss_ratio").asDouble();
        assertThat(lossRatio)
                .isEqualTo(level.get("quantile_loss").asDouble()
                        / paretoHar.get("quantile_loss").asDouble());
        assertThat(Math.signum(paretoHar.at("/diebold_mariano/statistic").asDouble()))
                .isEqualTo(Math.signum(lossRatio - 1));
        String verdict = String.format(
                Locale.ROOT,
                "%.2f (p %.3f)",
                lossRatio,
                paretoHar.at("/diebold_mariano/p_value").asDouble());
        assertThat(out).containsPattern("jump +95% .* " + Pattern.quote(verdict));
        assertThat(folder.resolve("report.html")).content().contains(verdict, "<td>Pareto HAR</td>");
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("Kupiec", "filtered historical simulation", "\"name\":\"95% breach\"", "time of day")
                .doesNotContain("<script src", "rel=\"stylesheet", "@import");
    }

    @ParameterizedTest
    @CsvSource({"10, too little history", "102, too few days to tell", "103, too few days to tell"})
    void shouldWriteAllFilesForAShortHistory(int days, String words) throws IOException {
        assertThat(Cli.succeed("backtest", prices("A", days), "--out", folder).out())
                .contains(words);

        assertThat(summary().at("/pairs/0/days").asInt()).isEqualTo(Math.max(0, days - 102));
        assertThat(folder.resolve("report.html")).content().contains(words);
    }

    @Test
    void shouldStayShortWithManyPairsAndLeaveNoneOutOfTheFiles() throws IOException {
        Path prices = prices("A", 30);
        List<Path> files = new ArrayList<>();
        for (int symbol = 10; symbol < 42; symbol++) {
            files.add(Files.copy(prices, folder.resolve("S" + symbol + ".csv")));
        }
        Path config = Files.writeString(folder.resolve("fepls.conf"), "min-sample = 25");

        assertThat(Cli.succeed("backtest", files, "--config", config, "--out", folder)
                        .out())
                .contains("S39", "2 more pairs", " of 32")
                .doesNotContain("S40");
        assertThat(summary().get("pairs")).hasSize(32);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("<td>S41</td>")
                .doesNotContain("<h2>S41");
    }

    @Test
    void shouldKeepASymbolAsText() throws IOException {
        String symbol = "</script><b>\"A";

        Cli.succeed("backtest", prices("A", 110), "--symbol", symbol, "--out", folder);

        assertThat(summary().at("/pairs/0/pair").asText()).isEqualTo(symbol);
        assertThat(folder.resolve("report.html"))
                .content()
                .contains("&lt;/script&gt;")
                .doesNotContain("</script><b>");
    }

    @Test
    void shouldGiveAReportItsChartsInTheFormThatTheDashboardSends() throws IOException {
        List<Chart> charts = List.of(new Chart(
                "a \"title\"",
                new Chart.Axis("x", Chart.Scale.DATE),
                new Chart.Axis("y", Chart.Scale.LOG),
                List.of(new Chart.Trace("s", Chart.Kind.LINE, List.of(1e12, 2.0), List.of(0.5, Double.NaN)))));

        new HtmlReport("report").figures(charts).writeTo(new OutputFolder(folder));

        assertThat(folder.resolve("report.html")).content().contains(new ObjectMapper().writeValueAsString(charts));
    }

    private Path prices(String symbol, int days) throws IOException {
        return Tables.priceFile(folder.resolve(symbol + ".csv"), Tables.bars(symbol, days));
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }
}
