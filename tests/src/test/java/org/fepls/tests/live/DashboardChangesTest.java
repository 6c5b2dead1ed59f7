package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.tests.live.Stage.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.Partitions;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.registry.RegistryAccess;
import org.fepls.tests.support.RegistryGate;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A dashboard that is running while topics, partitions, the registry and the app come and go. */
class DashboardChangesTest extends OnStage {
    private static final LocalDate FIRST_DAY = LocalDate.parse("2021-12-01");

    @Test
    void shouldShowAMeasureWhoseTopicsAppearLaterAndKeepItOutOfTheReleasedRoutes() {
        try (ServedDashboard dashboard = new ServedDashboard(stage.cluster)) {
            stage.write(Stage.monitoring("A"));
            dashboard.await("api/overview", json -> json.get("pairs").size() == 1);

            TopicSetup.prepare(stage.cluster, new TopicLayout(2, (short) 1, -1), Set.of(Measure.FALL));
            minute(new MinuteReturn("A", Tables.START, null, -0.0625));
            minute(new MinuteReturn("A", Tables.START.plusSeconds(60), 0.03125));
            for (String pair : List.of("A", "B")) {
                stage.write(Stage.monitoring(pair)
                        .setMeasure("fall")
                        .setLastMinute(Tables.START.plusSeconds(60))
                        .setChange(-0.03125));
            }

            dashboard.await(
                    "api/overview?measure=fall", json -> json.get("pairs").size() == 2);
            assertThat(dashboard.json("api/overview").get("pairs").findValuesAsText("measure"))
                    .containsExactly("jump");
            assertThat(dashboard.whole("api/today?name=A").get("path").findValuesAsText("change"))
                    .containsExactly("-0.0625", "-0.03125");
            assertThat(dashboard.whole("api/pair?name=A").at("/status/measure").asText())
                    .isEqualTo("jump");
            assertThat(dashboard.text("api/pair?name=B")).contains("no measure jump");
            assertThat(dashboard.text("api/overview?measure=drop")).contains("Choose from jump, fall");
        }
    }

    @Test
    void shouldFollowAPairIntoAnAddedPartitionWithItsPast() throws InterruptedException, ExecutionException {
        String pair = IntStream.range(0, 100)
                .mapToObj(i -> "S" + i)
                .filter(name -> Partitions.of(name, 5) >= 2)
                .findFirst()
                .orElseThrow();
        try (ServedDashboard dashboard = new ServedDashboard(stage.cluster);
                Admin admin = stage.cluster.admin()) {
            outcome(stage, pair, FIRST_DAY);
            stage.write(Stage.monitoring(pair));
            dashboard.await("api/overview", json -> json.get("pairs").size() == 1);
            assertThat(dashboard.whole("api/pair?name=" + pair).get("outcomes")).hasSize(1);

            List<String> topics = Stream.of(Topic.PAIR_STATUS, Topic.BREACHES, Topic.OUTCOMES)
                    .map(stage.cluster.topics()::of)
                    .toList();
            admin.createPartitions(topics.stream()
                            .collect(Collectors.toMap(topic -> topic, unused -> NewPartitions.increaseTo(5))))
                    .all()
                    .get();
            patiently()
                    .until(() -> admin.describeTopics(topics).allTopicNames().get().values().stream()
                            .allMatch(topic -> topic.partitions().size() == 5));
            try (Stage later = new Stage(stage.cluster)) {

                outcome(later, pair, FIRST_DAY.plusDays(1));
                String alert = later.fall(pair, Tables.START, 0.05);
                later.write(Stage.stalled(pair));

                dashboard.await(
                        "api/overview",
                        json -> json.findValuesAsText("state").equals(List.of("STALLED"))
                                && json.findValuesAsText("id").equals(List.of(alert)));
                dashboard.await(
                        "api/pair?name=" + pair,
                        json -> json.get("outcomes")
                                .findValuesAsText("day")
                                .equals(List.of("2021-12-01", "2021-12-02")));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {403, 404, 503})
    void shouldWaitOutARegistryThatAnswers(int status) throws IOException {
        outcome(stage, "A", FIRST_DAY);
        stage.write(Stage.monitoring("A"));
        try (RegistryGate registry = new RegistryGate(local.registryUrl());
                ServedDashboard dashboard = new ServedDashboard(new Cluster(
                        local.bootstrap(), Map.of(), RegistryAccess.open(registry.url()), stage.cluster.topics()))) {
            dashboard.await("api/overview", json -> json.get("pairs").size() == 1);
            registry.refuseWith(status);
            String alert = stage.fall("A", Tables.START, 0.05);

            dashboard.await("api/overview", json -> causes(json).contains("registry"));
            assertThat(dashboard.text("api/pair?name=A")).startsWith("Cannot read the topics");
            registry.open();

            dashboard.await("api/overview", json -> json.findValuesAsText("id").equals(List.of(alert)));
            assertThat(causes(dashboard.json("api/overview"))).doesNotContain("registry");
            assertThat(dashboard.whole("api/pair?name=A").get("outcomes")).hasSize(1);
        }
    }

    @Test
    void shouldWarnForAsLongAsTheAlertsOfALivePairAreHeld() {
        try (ServedDashboard dashboard = new ServedDashboard(stage.cluster)) {
            stage.write(Stage.monitoring("A~B")
                    .setLastMinute(Instant.now())
                    .setWaitingFor(List.of("B"))
                    .setHeldDays(1));

            JsonNode overview =
                    dashboard.await("api/overview", json -> causes(json).contains("held"));
            assertThat(overview.get("warnings").toString()).contains("The alerts of A~B are held until B catches up");

            stage.write(Stage.monitoring("A~B"));
            dashboard.await("api/overview", json -> !causes(json).contains("held"));
        }
    }

    @Test
    void shouldWaitForTopicsThatAreLostAndShowOnlyWhatTheNewOnesHold() throws InterruptedException, ExecutionException {
        try (ServedDashboard dashboard = new ServedDashboard(stage.cluster);
                Admin admin = stage.cluster.admin()) {
            stage.fall("OLD", Tables.START, 0.05);
            stage.write(Stage.monitoring("OLD"));
            dashboard.await("api/overview", json -> json.get("pairs").size() == 1);

            admin.deleteTopics(
                            Topic.ALL.stream().map(stage.cluster.topics()::of).toList())
                    .all()
                    .get();

            dashboard.await("api/overview", json -> causes(json).contains("no-topics"));
            try (Stage later = new Stage(stage.cluster)) {
                later.write(Stage.monitoring("NEW"));

                JsonNode overview = dashboard.await(
                        "api/overview", json -> json.findValuesAsText("pair").equals(List.of("NEW")));
                assertThat(causes(overview)).doesNotContain("no-topics");
            }
        }
    }

    private static List<String> causes(JsonNode overview) {
        return overview.get("warnings").findValuesAsText("cause");
    }

    private void minute(MinuteReturn record) {
        stage.write(Topic.MINUTE_RETURNS, record.getSymbol(), record);
    }

    private static void outcome(Stage stage, String pair, LocalDate day) {
        stage.write(Topic.OUTCOMES, pair, new Outcome(pair, day, "paper", 5, 0.0, Stage.BOUNDS, 0.01));
    }
}
