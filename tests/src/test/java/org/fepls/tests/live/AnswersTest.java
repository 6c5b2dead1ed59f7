package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.display.Text;
import org.fepls.local.LocalCluster;
import org.fepls.producer.Bar;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code explain} and {@code export}, on the topics that one replay has left. */
class AnswersTest {
    private static final String PAIR = "BTC/USD";
    private static final int BARS_PER_DAY = 288;
    private static final int CRASH_DAY = 60;
    private static final String CRASH_DATE = "2022-03-02";
    private static final int CRASH_BAR = CRASH_DAY * BARS_PER_DAY + 120;

    @TempDir
    static Path folder;

    private static LocalCluster local;
    private static List<String> cluster;
    private static List<Bar> bars;

    @BeforeAll
    static void replay() throws IOException {
        local = LocalCluster.start(folder.resolve("kafka"), 0, 0);
        cluster = List.of(
                "--bootstrap",
                local.bootstrap(),
                "--registry",
                local.registryUrl().toString());
        bars = withUnrestAndACrash(Tables.bars("A", CRASH_DAY + 3));
        Path books = Files.writeString(folder.resolve("desk.csv"), "symbol,value\n" + PAIR + ",1000000\n");
        Path prices = Tables.priceFile(folder.resolve("prices.csv"), bars);
        List<String> measures = List.of("--measure", "fall,hour-fall,hour-jump", "--outlook");
        Cli.succeed(
                "replay",
                prices,
                "--symbol",
                PAIR,
                "--books",
                books,
                measures,
                cluster,
                "--out",
                folder.resolve("replay"));
    }

    @AfterAll
    static void stop() {
        local.close();
    }

    @Test
    void shouldExportTheFilesOfTheReplay() throws IOException {
        Path replay = folder.resolve("replay");
        Path export = folder.resolve("export");

        Cli.succeed("export", cluster, "--outlook", "--out", export);

        assertThat(names(export)).isEqualTo(names(replay)).contains("hour-fall/alerts.csv", "loss/contributions.csv");
        for (String name : names(replay)) {
            assertThat(withoutOrigin(export.resolve(name))).as(name).isEqualTo(withoutOrigin(replay.resolve(name)));
        }
    }

    @Test
    void shouldExportARangeOfDays() throws IOException {
        Path export = folder.resolve("range");

        Cli.succeed("export", cluster, "--from", "2022-03-01", "--to", CRASH_DATE, "--out", export);

        for (String name :
                List.of("fall/forecasts.csv", "fall/alerts.csv", "hour-jump/forecasts.csv", "loss/alerts.csv")) {
            List<String> all = Files.readAllLines(folder.resolve("replay").resolve(name));
            assertThat(Files.readAllLines(export.resolve(name)))
                    .hasSizeGreaterThan(1)
                    .isEqualTo(all.stream()
                            .filter(row -> row.equals(all.get(0)) || row.matches("[^,]*,2022-03-0[12].*"))
                            .toList());
        }
    }

    @Test
    void shouldExplainAnAlert() {
        assertThat(Cli.succeed("explain", PAIR + "/fall/" + CRASH_DATE + "/0.95", cluster)
                        .out())
                .contains(PAIR + " is down", "wider than usual")
                .containsPattern("What widened it: the last day was [1-9]\\.\\d times as volatile as usual");
    }

    @Test
    void shouldExplainAPairAtATime() {
        Bar crash = bars.get(CRASH_BAR);
        double close = bars.get(CRASH_DAY * BARS_PER_DAY - 1).close();

        assertThat(Cli.succeed("explain", PAIR, Text.minute(crash.minute()), cluster)
                        .out())
                .contains(PAIR + ", fall, at", PAIR + ", hour-fall, at", "Alert " + PAIR + "/fall/" + CRASH_DATE)
                .contains("a fall from " + Text.price(close) + " to ")
                .contains("the price was " + Text.price(crash.close()) + ", down "
                        + Text.pricePercent(Math.log(crash.close() / close)) + " since the last close");
    }

    @Test
    void shouldExplainABook() {
        assertThat(Cli.succeed("explain", "desk/loss/" + CRASH_DATE + "/0.95", cluster)
                        .out())
                .contains("of the gross exposure of 1,000,000", "the book was down", "It came from " + PAIR + " 100%");
        assertThat(Cli.succeed("explain", "desk", CRASH_DATE, cluster).out())
                .contains("The 99.5% bound was", "the loss of the opening holdings came to", "What widened it");
    }

    @ParameterizedTest
    @CsvSource({
        "explain desk, give a time after it",
        "explain desk yesterday, is not a time",
        "explain desk/loss/2022-01-01/0.95, hold no alert",
        "explain ETH 2022-03-01, no forecast of a pair or book called ETH",
        "explain desk 2021-03-01T10:00+01:00, had no bound at 2021-03-01 09:00 UTC",
        "explain desk 2022-03-01 --topic-prefix other., Kafka has no topics other.*",
        "export --from 2030-01-01 --out, no results in the topics fepls.* from 2030-01-01",
        "export --from 2022-03-02 --to 2022-03-01 --out, is after --to"
    })
    void shouldSayWhyItHasNoAnswer(String command, String words) {
        List<Path> out = command.endsWith("--out") ? List.of(folder.resolve("none")) : List.of();

        Cli.Result result = Cli.run(List.of(command.split(" ")), out, cluster);

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(words);
    }

    /** Makes the day before the crash four times as lively. */
    private static List<Bar> withUnrestAndACrash(List<Bar> calm) {
        List<Bar> changed = new ArrayList<>(List.of(calm.get(0)));
        for (int index = 1; index < calm.size(); index++) {
            double ratio = calm.get(index).close() / calm.get(index - 1).close();
            double step = index == CRASH_BAR ? 0.7 : Math.pow(ratio, index / BARS_PER_DAY == CRASH_DAY - 1 ? 4 : 1);
            changed.add(new Bar(
                    PAIR, calm.get(index).minute(), changed.get(index - 1).close() * step));
        }
        return changed;
    }

    private static List<String> names(Path results) throws IOException {
        try (Stream<Path> files = Files.walk(results)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> results.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    /** One report names the files, and the other the topics. */
    private static String withoutOrigin(Path file) throws IOException {
        return Files.readString(file).replaceAll("(?s)<section class=\"origin\">.*?</section>", "");
    }
}
