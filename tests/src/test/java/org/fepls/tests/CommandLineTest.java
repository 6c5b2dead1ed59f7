package org.fepls.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fepls.local.LocalBroker;
import org.fepls.setup.Setting;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandLineTest {
    @TempDir
    Path folder;

    @Test
    void shouldGiveEachCommandHelpWithAnExample() {
        Stream<String> commands = Pattern.compile("(?m)^  ([a-z]+)  ")
                .matcher(Cli.succeed("--help").out())
                .results()
                .map(line -> line.group(1));

        assertThat(commands)
                .hasSize(22)
                .allSatisfy(command -> assertThat(Cli.succeed(command, "--help").out())
                        .containsPattern("Example:\\s+fepls " + command));
    }

    @Test
    void shouldShowAlertsAndASummaryInTheDemo() {
        assertThat(Cli.succeed("demo", "--pair", "SIM-COIN", "--pair", "SIM-INDEX")
                        .out())
                .containsPattern("SIM-COIN  (rose|fell) .* VaR")
                .containsPattern("A crash that takes twelve hours:(\\n  2024-06-25 .*)* SIM-COIN is down")
                .containsPattern("2024-06-25 .* desk is down [\\d,]+ since Monday's close, .*: SIM-COIN -")
                .containsPattern("comes from .*SIM-INDEX -\\d+%")
                .containsPattern("opens far lower:\\n  2024-06-26 08:00 UTC  SIM-INDEX is down")
                .contains("SIM-COIN: 298 days");
    }

    @Test
    void shouldNameAMissingFile() {
        assertRefused(2, Cli.run("replay", folder.resolve("nothing.csv")), "nothing.csv", "no such file");
    }

    @Test
    void shouldNameAFileThatHoldsNoPrices() throws IOException {
        assertRefused(
                2,
                Cli.run("backtest", Files.writeString(folder.resolve("poem.csv"), "roses,are\nred,violets\n")),
                "poem.csv");
    }

    @Test
    void shouldNameAnUnknownSymbolAndThoseThatThereAre() throws IOException {
        assertRefused(2, Cli.run("replay", shortFile(), "--pair", "A~TYPO"), "TYPO", "only A");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "windw = 3|line 1: there is no setting 'windw'",
                "window = many|line 1: 'many' is not a number",
                "levels = 95|between 0 and 1",
                "model = best|no model 'best'",
                "window = 50|at least 100",
                "measures = jump, crash|line 1: there is no measure 'crash'",
                "hour-levels = 99|between 0 and 1",
                "min-sample = 4|at least 5",
                "events = nothing.csv|nothing.csv: no such file",
                "hours.A = Mars/Olympus 09:00-17:00|America/New_York"
            })
    void shouldNameAWrongSetting(String line, String message) throws IOException {
        assertRefused(
                2,
                Cli.run("backtest", shortFile(), "--config", Files.writeString(folder.resolve("fepls.conf"), line)),
                message);
    }

    @Test
    void shouldReadSettingsWithALegacyCommentButNotALegacyValue() throws IOException {
        Path file = folder.resolve("fepls.conf");
        Files.writeString(file, "# réglages\r\nmin-sample = 30\r\n", StandardCharsets.ISO_8859_1);
        assertThat(Cli.succeed("backtest", shortFile(), "--config", file).out()).contains("8 of 30 days");

        Files.writeString(file, "pairs = É", StandardCharsets.ISO_8859_1);
        assertRefused(2, Cli.run("backtest", shortFile(), "--config", file), "line 1", "UTF-8");
    }

    @Test
    void shouldSayHowMuchHistoryIsNeeded() throws IOException {
        assertThat(Cli.succeed("backtest", shortFile()).out())
                .contains("too little history", "8 of 100 days", "101 closed days");
    }

    @Test
    void shouldSayThatTheBrokerCannotBeReached() throws IOException {
        // It takes connections and never answers, which is the slowest way to be unreachable.
        try (ServerSocket deaf = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String address = "127.0.0.1:" + deaf.getLocalPort();

            assertRefused(
                    1,
                    Cli.run("publish", shortFile(), "--bootstrap", address, "--registry", "http://" + address),
                    "Cannot reach Kafka at " + address);
        }
    }

    @Test
    void shouldSayThatTheRegistryCannotBeReached() throws IOException {
        try (LocalBroker broker = LocalBroker.start(folder.resolve("kafka"), 0, Map.of());
                ServerSocket deaf = new ServerSocket(0, 50, InetAddress.getLoopbackAddress())) {
            String url = "http://127.0.0.1:" + deaf.getLocalPort();

            assertRefused(
                    1,
                    Cli.run("publish", shortFile(), "--bootstrap", broker.bootstrap(), "--registry", url),
                    "Cannot reach the schema registry at " + url);
        }
    }

    @Test
    void shouldDocumentEachSetting() throws IOException {
        String page = Files.readString(Cli.ROOT.resolve("docs/settings.md"));

        assertThat(Setting.values()).allSatisfy(setting -> assertThat(page).contains("`" + setting.key()));
    }

    private Path shortFile() throws IOException {
        return Tables.priceFile(folder.resolve("A.csv"), Tables.bars("A", 10));
    }

    private static void assertRefused(int status, Cli.Result result, String... words) {
        assertThat(result.err()).contains(words).hasLineCount(1);
        assertThat(result.status()).isEqualTo(status);
    }
}
