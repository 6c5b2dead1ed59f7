package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fepls.avro.MinuteReturn;
import org.fepls.display.Text;
import org.fepls.producer.Bar;
import org.fepls.producer.Publisher;
import org.fepls.schemas.Topic;
import org.fepls.tests.support.Backtest;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** From a halved price to everyone who reads of it. */
@Tag("full")
class BadPrintTest extends OnStage {
    private static final int QUIET_DAYS = 110;

    @Test
    @SuppressWarnings("try") // The stream app only has to be running.
    void shouldTellEveryReaderOfTheWithdrawalAndOfTheCrashAfterIt() throws IOException {
        List<Bar> bars = new ArrayList<>(Tables.bars("A", QUIET_DAYS + 1).subList(0, QUIET_DAYS * 288 + 41));
        Bar last = bars.get(bars.size() - 1);
        Instant print = last.minute().plusSeconds(60);
        double[] factors = {0.5, 1, 1.0001, 1, 0.8, 0.79, 0.78, 0.785, 0.78, 0.775};
        IntStream.range(0, factors.length)
                .forEach(i -> bars.add(new Bar("A", print.plusSeconds(60L * i), last.close() * factors[i])));
        String crash = Text.minute(print.plusSeconds(4 * 60));

        try (Child app = fepls("run", "--port", 0);
                Child watch = fepls("watch");
                Child dashboard = fepls("dashboard", "--port", 0);
                Browser browser = new Browser(
                        folder.resolve("profile"),
                        dashboard.awaitOutput("http://127\\S+").group())) {
            watch.awaitOutput("Watching");
            try (Publisher publisher = new Publisher(stage.cluster, "test")) {
                bars.forEach(publisher::publish);
            }
            stage.write(
                    Topic.MINUTE_RETURNS,
                    "A",
                    new MinuteReturn("A", print.plusSeconds(60L * factors.length), Double.NaN));
            stage.flush();

            watch.awaitOutput(crash + "  A is down");
            watch.awaitOutput("withdrawn");
            watch.awaitOutput("A  lost 1 minute");
            assertThat(watch.out())
                    .containsOnlyOnce("withdrawn")
                    .containsOnlyOnce("lost 1 minute")
                    .containsSubsequence(
                            Text.minute(print) + "  A is down",
                            "withdrawn: the alert of " + Text.minute(print) + " (jump, fall, hour-jump)");
            browser.awaitText("#alerts", Text.minute(print) + ", withdrawn");
            browser.awaitText("#alerts li", crash);
            assertThat(browser.texts("#alerts s")).singleElement().asString().contains("fell 50.00%");
            browser.awaitText("#pairs .status", "Lost 1 minute");
            browser.find("#pairs a").click();
            Stage.patiently()
                    .untilAsserted(() -> assertThat(browser.drawn("today", "breach"))
                            .isNotEmpty()
                            .allMatch(move -> Math.abs(move) < 0.3));
            assertThat(browser.complaints()).isEmpty();

            List<Path> files = Backtest.files(folder.resolve("prices"), bars);
            assertThat(Cli.succeed("backtest", files, "--out", folder.resolve("backtest"))
                            .out())
                    .contains("Withdrawn after a bad print");
            Cli.succeed("replay", files, stage.options(local), "--out", folder.resolve("replay"));
        }

        assertThat(Tables.rows(folder.resolve("backtest/withdrawals.csv")))
                .extracting(row -> row.getField("minute"), row -> row.getField("taken_back_at"))
                .hasSize(3)
                .containsOnly(tuple(print.toString(), print.plusSeconds(60).toString()));
        assertThat(folder.resolve("backtest/report.html")).content().contains("Withdrawn after a bad print");
        for (String file : List.of("alerts.csv", "withdrawals.csv", "fall/alerts.csv", "fall/withdrawals.csv")) {
            assertThat(folder.resolve("replay").resolve(file))
                    .hasSameTextualContentAs(folder.resolve("backtest").resolve(file));
        }
    }
}
