package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.tests.live.Stage.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.fepls.avro.Withdrawal;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Futures;
import org.fepls.tests.support.Child;
import org.junit.jupiter.api.Test;

class WithdrawalsTest extends OnStage {
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);

    @Test
    void shouldTellOfAWithdrawalAfterItsAlertAndOnceAcrossARestart() throws IOException {
        try (Receiver receiver = new Receiver()) {
            Path config = Files.writeString(
                    folder.resolve("watch.conf"), "to.desk.type = webhook\nto.desk.url = " + receiver.url());
            String first;
            String second;
            try (Child watch = fepls("watch", "--config", config, "--json")) {
                watch.awaitOutput("Watching");
                // The topics can show one transaction in any order.
                withdraw("A", 0.95, 0.995);
                first = stage.fall("A", now, 0.05);
                second = stage.fall("B", now, 0.02);
                patiently().until(() -> receiver.taken().size() == 3);
                watch.awaitOutput("A  withdrawn");
                watch.terminate();
                assertThat(watch.out()).hasLineCount(3).doesNotContain("withdrawn");
            }
            withdraw("B", 0.95);

            try (Child watch = fepls("watch", "--config", config)) {
                watch.awaitOutput("Watching");
                patiently().until(() -> receiver.taken().contains(second + "/withdrawn"));
            }

            assertThat(receiver.taken())
                    .hasSize(4)
                    .containsSubsequence(first, first + "/withdrawn", second + "/withdrawn");
        }
    }

    @Test
    void shouldWorkBeforeTheTopicExistsAndTakeItUpLater() {
        try (Admin admin = stage.cluster.admin()) {
            Futures.await(admin.deleteTopics(List.of(stage.cluster.topics().of(Topic.WITHDRAWALS)))
                    .all());
        }
        try (ServedDashboard dashboard = new ServedDashboard(stage.cluster);
                Child watch = fepls("watch", "--json", "--withdrawals")) {
            watch.awaitOutput("Watching");
            String id = stage.fall("A", now, 0.02);
            watch.awaitOutput("breach");
            dashboard.await("api/overview", json -> json.get("alerts").size() == 1);

            new Alerts(stage).addTopics(Measure.JUMP);
            withdraw("A", 0.95);

            watch.awaitOutput("takenBackAt.*}");
            assertThat(Stage.parse(watch.out().lines().toList().get(1))
                            .get("alertId")
                            .asText())
                    .isEqualTo(id);
            dashboard.await(
                    "api/overview", json -> json.at("/withdrawn/0").asText().equals(id));
        }
    }

    private void withdraw(String pair, Double... levels) {
        LocalDate day = LocalDate.ofInstant(now, ZoneOffset.UTC);
        List<String> ids =
                Stream.of(levels).map(level -> pair + "/" + day + "/" + level).toList();
        stage.write(
                Topic.WITHDRAWALS,
                pair,
                new Withdrawal(
                        ids, pair, pair, "jump", day, now, levels[levels.length - 1], now, now.plusSeconds(60), now));
        stage.flush();
    }
}
