package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code backtest} and {@code forecast} with {@code --books}. */
class BookFilesTest {
    private static final int DAYS = 40;

    @TempDir
    Path folder;

    private Path prices;
    private Path books;
    private Path out;

    @BeforeEach
    void write() throws IOException {
        prices = prices("prices", DAYS);
        books = books("book,symbol,quantity,value\ndesk,A,3,\ndesk,B,,-150\n<b>=all,*,,100\n");
        out = folder.resolve("out");
    }

    @Test
    void shouldWriteTheTablesTheSummaryAndTheReport() throws IOException {
        Cli.Result run = Cli.succeed("backtest", prices, "--books", books, "--out", out);

        assertThat(Stream.of("forecasts", "alerts", "contributions", "withdrawals")
                        .map(this::header))
                .containsExactly(
                        "book,day,level,var,es,realized,breached",
                        "book,day,level,minute,profit,var,multiple",
                        "book,day,symbol,exposure,share",
                        "book,day,level,minute,profit,var,multiple,taken_back_at");
        Function<NamedCsvRecord, String> key =
                row -> row.getField("book") + row.getField("day") + row.getField("level");
        assertThat(rows("forecasts").stream()
                        .filter(row -> row.getField("breached").equals("true"))
                        .map(key))
                .isNotEmpty()
                .isSubsetOf(rows("alerts").stream().map(key).toList());
        assertThat(rows("contributions").stream()
                        .collect(Collectors.groupingBy(
                                row -> row.getField("book") + row.getField("day"),
                                Collectors.summingDouble(row -> Double.parseDouble(row.getField("share")))))
                        .values())
                .hasSize(rows("forecasts").size() / 3)
                .allSatisfy(sum -> assertThat(sum).isCloseTo(1, within(1e-9)));
        assertThat(run.out()).contains("Book desk: the loss was forecast on", "loss over filtered", "comes from");
        JsonNode level = new ObjectMapper()
                .readTree(out.resolve("summary.json").toFile())
                .at("/books/1/levels/0");
        assertThat(Stream.of("/filtered", "/comparison/historical", "/comparison/normal", ""))
                .allSatisfy(
                        rival -> assertThat(level.at(rival + "/quantile_loss").asDouble())
                                .isPositive());
        assertThat(out.resolve("report.html"))
                .content()
                .contains("Book &lt;b&gt;=all", "a normal law")
                .doesNotContain("<b>=all");
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTC 00:00-24:00", "America/New_York 09:30-16:00"})
    void shouldForecastWhatALongerBacktestDoes(String hours) throws IOException {
        Path config = Files.writeString(folder.resolve("fepls.conf"), "books = " + books + "\nhours.desk = " + hours);
        Cli.succeed("backtest", prices("longer", DAYS + 5), "--config", config, "--out", out);

        List<JsonNode> next = forecast("--config", config);

        assertThat(next)
                .hasSize(6)
                .allSatisfy(bound -> assertThat(rows("forecasts"))
                        .filteredOn(row -> Stream.of("book", "day", "level")
                                .allMatch(key ->
                                        row.getField(key).equals(bound.get(key).asText())))
                        .extracting(row -> Double.valueOf(row.getField("var")))
                        .containsExactly(bound.get("var").asDouble()));
    }

    @Test
    void shouldShowTheBoundBeforeAndAfterATrade() throws IOException {
        List<JsonNode> next = forecast("--books", books, "--what-if", "desk:A=6", "--what-if", "desk:B=-300");

        assertThat(next).filteredOn(bound -> bound.has("what_if")).hasSize(3).allSatisfy(bound -> {
            assertThat(bound.get("book").asText()).isEqualTo("desk");
            assertThat(bound.at("/what_if/var").asDouble())
                    .isEqualTo(2 * bound.get("var").asDouble());
        });
        assertThat(forecast("--books", books, "--what-if", "B=-150"))
                .extracting(bound ->
                        bound.at("/what_if/var").asDouble() == bound.get("var").asDouble())
                .containsExactly(false, false, false, true, true, true);
        assertThat(Cli.succeed("forecast", prices, "--books", books, "--what-if", "A=0")
                        .out())
                .contains("what if", "B 100%");
    }

    @Test
    void shouldCarryAMarketOnPastASymbolThatEndsAndSaySo() throws IOException {
        Tables.priceFile(prices.resolve("GONE.csv"), Tables.bars("GONE", 20));

        Cli.Result run = Cli.succeed("backtest", prices, "--books", books("symbol,value\n*,100\n"), "--out", out);

        assertThat(rows("forecasts")).extracting(row -> row.getField("day")).contains("2022-02-07");
        assertThat(run.out()).contains("GONE ends at 2022-01-20", "stands at its last price");
    }

    @Test
    void shouldNameTheRowOrTheOptionAtFault() throws IOException {
        Files.writeString(
                prices.resolve("R.csv"), "time,log_return\n2022-01-03T00:00:00Z,0.001\n2022-01-03T00:01:00Z,-0.002\n");

        assertThat(Cli.run("forecast", prices, "--books", books, "--what-if", "C=1")
                        .err())
                .contains("--what-if C=1", "no prices of C");
        assertThat(Cli.run("forecast", prices, "--books", books, "--what-if", "A")
                        .err())
                .contains("SYMBOL=AMOUNT");
        assertThat(Cli.run("forecast", prices, "--what-if", "A=1").err()).contains("Give --books");
        assertThat(Cli.run("backtest", prices, "--books", books("symbol,quantity\nA,1\nR,2\n"))
                        .err())
                .contains("line 3", "R has returns but no prices", "as its value");
    }

    private List<JsonNode> forecast(Object... options) throws IOException {
        List<JsonNode> rows = new ArrayList<>();
        new ObjectMapper()
                .readTree(Cli.succeed("forecast", prices, "--json", List.of(options))
                        .out())
                .forEach(rows::add);
        return rows.stream()
                .filter(row -> row.get("measure").asText().equals("loss"))
                .toList();
    }

    /** Each is the start of one longer history. */
    private Path prices(String name, int days) throws IOException {
        Instant end = Tables.START.plus(Duration.ofDays(days));
        for (String symbol : List.of("A", "B")) {
            Tables.priceFile(
                    folder.resolve(name).resolve(symbol + ".csv"),
                    Tables.bars(symbol, DAYS + 5).stream()
                            .filter(bar -> bar.minute().isBefore(end))
                            .toList());
        }
        return folder.resolve(name);
    }

    private Path books(String text) throws IOException {
        return Files.writeString(folder.resolve("books.csv"), text);
    }

    private List<NamedCsvRecord> rows(String table) throws IOException {
        return Tables.rows(out.resolve("loss/" + table + ".csv"));
    }

    private String header(String table) {
        try {
            return Files.readAllLines(out.resolve("loss/" + table + ".csv")).get(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
