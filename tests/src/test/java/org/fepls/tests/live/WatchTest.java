package org.fepls.tests.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.fepls.tests.live.Stage.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Partitions;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class WatchTest extends OnStage {
    private static final double PAST_ONE_LEVEL = 0.02;
    private static final double PAST_BOTH_LEVELS = 0.05;

    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);

    @Test
    void shouldPrintEachMoveOnceAndEachStallAndRecovery() {
        stage.fall("A", Tables.START, PAST_BOTH_LEVELS);
        stage.writeBytes(Topic.BREACHES, "A", "not Avro".getBytes(UTF_8));
        stage.fall("A", Tables.START.plus(Duration.ofDays(1)), 0.01002);
        List.of(Stage.monitoring("A"), Stage.stalled("A"), Stage.stalled("A"), Stage.monitoring("A"))
                .forEach(stage::write);

        try (Child watch = fepls("watch", "--from-beginning")) {
            watch.awaitOutput("recovered");
            watch.awaitOutput("2022-01-02");

            assertThat(watch.out().lines().filter(line -> line.startsWith("2022")))
                    .containsExactly(
                            "2022-01-01 00:00 UTC  A  fell 4.88% in a minute, past its 99.5% VaR of 2.96%",
                            "2022-01-02 00:00 UTC  A  fell 0.997% in a minute, past its 95% VaR of 0.995%");
            assertThat(watch.out()).hasLineCount(4).containsSubsequence("A  stalled", "A  recovered");
            assertThat(watch.err()).contains("Skipped offset");
        }
    }

    @Test
    void shouldGiveProgramsEachLevelAndPageNobodyWithHistory() {
        stage.fall("A", now.minus(Duration.ofHours(1)), PAST_ONE_LEVEL);
        try (Receiver receiver = new Receiver();
                Child watch = fepls("watch", "--json", "--webhook", receiver.url())) {
            watch.awaitOutput("Watching");

            String backfill = stage.fall("A", now.minus(Duration.ofHours(25)), PAST_ONE_LEVEL);
            String live = stage.fall("A", now, PAST_BOTH_LEVELS);

            patiently().until(() -> !receiver.taken().isEmpty());
            assertThat(receiver.taken()).containsExactly(live);
            assertThat(watch.out().lines().map(Stage::parse))
                    .extracting(
                            json -> json.get("id").asText(),
                            json -> Instant.parse(json.get("minute").asText()))
                    .containsExactly(
                            tuple(backfill, now.minus(Duration.ofHours(25))),
                            tuple(live.replace("0.995", "0.95"), now),
                            tuple(live, now));
            assertThat(watch.err()).contains("not posted");
        }
    }

    @Test
    void shouldPostTheHistoryOfThePairsAndLevelsThatWereAskedFor() {
        // A and C share a partition, so the last alert is also the last to be read.
        assertThat(Partitions.of("A", 2)).isEqualTo(Partitions.of("C", 2));
        stage.fall("C", Tables.START, PAST_BOTH_LEVELS);
        stage.fall("A", Tables.START, PAST_ONE_LEVEL);
        String wanted = stage.fall("A", Tables.START.plus(Duration.ofDays(1)), PAST_BOTH_LEVELS);

        try (Receiver receiver = new Receiver();
                Child watch = fepls(
                        "watch", "--from-beginning", "--pair", "A~A", "--level", 0.98, "--webhook", receiver.url())) {
            patiently().until(() -> !receiver.taken().isEmpty());

            assertThat(receiver.taken()).containsExactly(wanted);
            watch.awaitOutput("2022-01-02");
            assertThat(watch.out()).hasLineCount(1);
        }
    }

    @Test
    void shouldHonourAMuteFromBeforeItsStartAndOneThatComesLater() {
        stage.write(Stage.monitoring("A"));
        assertThat(mute("A", "--for", "2h")).startsWith("The pair A is muted until");

        try (Child watch = fepls("watch", "--alerts", "notable", "--pair", "!D")) {
            watch.awaitOutput("(?s)Expect about 0.1 lines a month from 1 pair.*The pair A is muted until.*Watching");
            assertThat(mute("B*", "--for", "1d")).contains("No pair B* has been seen yet");
            List.of("A", "B1", "D", "C").forEach(pair -> stage.fall(pair, now, PAST_BOTH_LEVELS));
            watch.awaitOutput("  C  fell");

            assertThat(mute("A", "B*", "--off")).contains("Nothing is muted.");
            stage.fall("A", now.plusSeconds(60), PAST_ONE_LEVEL);
            watch.awaitOutput("  A  fell");
            assertThat(watch.out()).hasLineCount(2);
        }
    }

    @Test
    void shouldTellAtTheStartAndInDoctorOfALevelThatNoAlertHas() throws IOException {
        Path config = Files.writeString(folder.resolve("fepls.conf"), """
                levels = 0.9, 0.99
                to.pager.type = webhook
                to.pager.url = http://127.0.0.1:1/unused
                to.pager.level = 0.995
                """);
        String flaw = "The destination pager: No alert of jump, fall, rise, loss can match the level 0.995";

        assertThat(Cli.succeed("doctor", stage.options(local), "--config", config)
                        .out())
                .contains("Warning: " + flaw);
        try (Child watch = fepls("watch", "--json", "--config", config)) {
            watch.awaitOutput("Watching");
            assertThat(watch.err()).contains(flaw, "--json gives the measure jump alone");
        }
    }

    private String mute(Object... arguments) {
        return Cli.succeed("mute", stage.options(local), List.of(arguments)).out();
    }

    @Test
    @Tag("full")
    void shouldDeliverEveryAlertThoughTheReceiverFailsStallsAndRestartsAndWatchIsKilled() {
        List<String> raised = new ArrayList<>();
        try (Receiver receiver = new Receiver()) {
            try (Child killedBeforeAnyAlert = fepls("watch", "--webhook", receiver.url())) {
                killedBeforeAnyAlert.awaitOutput("Watching");
            }
            IntStream.range(0, 30)
                    .forEach(i -> raised.add(stage.fall("S" + i, now, i % 2 == 0 ? PAST_ONE_LEVEL : PAST_BOTH_LEVELS)));

            receiver.willAnswer(200, 500, 429, 200, 404, 404, 200, Receiver.STALL, 200, 200, Receiver.STALL);
            try (Child killedInMidPost = fepls("watch", "--webhook", receiver.url())) {
                patiently().until(() -> receiver.posts.size() == 11);
                assertThat(killedInMidPost.err())
                        .contains("HTTP 500", "HTTP 404", "It is kept", "no answer in 10 s")
                        .doesNotContain(Receiver.SECRET_PATH);
            }
            assertThat(receiver.taken()).hasSize(5);

            receiver.close();
            try (Child watch = fepls("watch", "--webhook", receiver.url())) {
                watch.awaitOutput("no connection");
                receiver.start();
                patiently().until(() -> receiver.taken().size() >= raised.size());
            }
            assertThat(receiver.taken()).containsExactlyInAnyOrderElementsOf(raised);
        }
    }

    @Test
    @Tag("full")
    void shouldTellOfARecoveryThatCameWhileItWasDown() {
        try (Receiver receiver = new Receiver()) {
            stage.write(Stage.stalled("A"));
            try (Child watch = fepls("watch", "--webhook", receiver.url(), "--group", "desk")) {
                watch.awaitOutput("Already stalled: A.\\s+Watching");
            }
            stage.write(Stage.stalled("A"));
            stage.write(Stage.monitoring("A"));

            try (Child watch = fepls("watch", "--webhook", receiver.url(), "--group", "desk")) {
                watch.awaitOutput("recovered");
                patiently().until(() -> !receiver.posts.isEmpty());
            }
            assertThat(receiver.posts)
                    .extracting(post -> post.json().get("type").asText())
                    .containsExactly("recovered");
        }
    }
}
