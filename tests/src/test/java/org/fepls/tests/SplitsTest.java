package org.fepls.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.regex.Pattern;
import org.fepls.tests.support.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A share that splits 4 for 1 on its ninth day, against the same share without a split. */
class SplitsTest {
    private static final Instant START = Instant.parse("2024-01-01T14:30:00Z");

    @TempDir
    Path folder;

    private Path whole;
    private Path split;
    private Path list;
    private Path book;

    @BeforeEach
    void writeFiles() throws IOException {
        whole = prices("whole", 1);
        split = prices("split", 4);
        list = Files.writeString(folder.resolve("splits.csv"), "time,symbol,ratio\n2024-01-09,ACME,4\n");
        book = Files.writeString(folder.resolve("desk.csv"), "symbol,quantity\nACME,100\n");
    }

    @Test
    void shouldNameASplitThatIsNotListed() {
        assertThat(Cli.succeed("backtest", split, "--measure", "fall").err())
                .contains("1 likely split at 2024-01-09 14:30 UTC", "4-for-1");
    }

    @ParameterizedTest
    @ValueSource(strings = {"backtest", "replay"})
    void shouldGiveTheResultsOfAShareThatNeverSplit(String command) throws IOException {
        Cli.succeed("backtest", whole, "--books", book, "--out", folder.resolve("a"));
        Cli.succeed(command, split, "--books", book, "--splits", list, "--out", folder.resolve("b"));

        for (String file : List.of("fall/forecasts.csv", "loss/forecasts.csv", "loss/contributions.csv")) {
            assertThat(rounded(folder.resolve("b").resolve(file)))
                    .contains("2024-01-11")
                    .isEqualTo(rounded(folder.resolve("a").resolve(file)));
        }
    }

    @Test
    void shouldTakeAQuantityWithoutATimeAsTodaysInAForecast() throws IOException {
        String expected = Cli.succeed("forecast", whole, "--books", book, "--what-if", "ACME=200")
                .out();
        Files.writeString(book, "symbol,quantity\nACME,400\n");

        assertThat(Cli.succeed("forecast", split, "--books", book, "--splits", list, "--what-if", "ACME=800")
                        .out()
                        .lines())
                .containsSubsequence(expected.lines()
                        .filter(line -> line.contains("ACME 100%"))
                        .toList())
                .anyMatch(line -> line.contains("what if"));
    }

    private Path prices(String name, double ratio) throws IOException {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder("time,close\n");
        double price = 480;
        for (int bar = 0; bar < 12 * 390; bar++) {
            price += (random.nextInt(9) - 4) / 8.0;
            int day = bar / 390;
            rows.append(START.plus(Duration.ofDays(day).plusMinutes(bar % 390)) + ","
                    + (day < 8 ? price : price / ratio) + "\n");
        }
        return Files.writeString(Files.createDirectory(folder.resolve(name)).resolve("ACME.csv"), rows);
    }

    private static String rounded(Path table) throws IOException {
        return Pattern.compile("\\d+\\.\\d+")
                .matcher(Files.readString(table))
                .replaceAll(number -> String.format(Locale.ROOT, "%.4e", Double.parseDouble(number.group())));
    }
}
