package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.schemas.Measure.FALL;
import static org.fepls.schemas.Measure.HOUR_JUMP;
import static org.fepls.schemas.Measure.JUMP;
import static org.fepls.tests.live.Stage.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.fepls.avro.Breach;
import org.fepls.local.LocalCluster;
import org.fepls.local.Ports;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Futures;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Release;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("full")
class DestinationsTest extends OnStage {
    private final Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);
    private final Receiver receiver = new Receiver();
    private Alerts alerts;

    @BeforeEach
    void addMeasures() {
        alerts = new Alerts(stage);
        alerts.addTopics(FALL, HOUR_JUMP);
    }

    @AfterEach
    void stopReceiver() {
        receiver.close();
    }

    @Test
    void shouldShowPeopleAllMeasuresInOneLineAndProgramsWhatTheyAskFor() {
        Stream.of(JUMP, FALL, HOUR_JUMP).forEach(measure -> alerts.raise(measure, "A", now));
        alerts.report(Stage.stalled("A"), JUMP, FALL, HOUR_JUMP);
        alerts.report(Stage.stalled("B"), FALL, HOUR_JUMP);

        try (Child people = fepls("watch", "--from-beginning", "--webhook", receiver.url());
                Child program = fepls("watch", "--from-beginning", "--json", "--measure", "all")) {
            patiently()
                    .until(() -> people.out().lines().count() >= 3
                            && program.out().lines().count() >= 5);
            patiently().until(() -> receiver.posts.size() >= 3);

            assertThat(people.out().lines().map(line -> line.substring(line.indexOf("  ") + 2)))
                    .containsExactlyInAnyOrder(
                            "A is down 4.9% since the last close, past its 99.5% VaR of 3.0%; it fell 4.88% in a minute,"
                                    + " past its 99.5% VaR of 2.96% and past its 99.5% hourly VaR of 2.96%",
                            "A  stalled: nothing is arriving from A", "B  stalled: nothing is arriving from B");
            assertThat(program.out()
                            .lines()
                            .map(line -> Stage.parse(line).path("measure").asText("stall")))
                    .containsExactlyInAnyOrder("jump", "fall", "hour-jump", "stall", "stall");
            assertThat(receiver.taken())
                    .hasSize(3)
                    .filteredOn(id -> id.endsWith("0.995"))
                    .singleElement()
                    .asString()
                    .contains("jump");
        }
    }

    @Test
    void shouldCountAWholeCrashInFewPostsAcrossAKillWhileAnotherDestinationIsDown() throws IOException {
        Path config = config(
                "to.desk.type = slack",
                "to.desk.url = " + receiver.url(),
                "to.desk.wait-seconds = 300",
                "to.down.type = webhook",
                "to.down.url = http://127.0.0.1:" + Ports.free(0));
        IntStream.range(0, 40).forEach(i -> alerts.report(Stage.monitoring("S" + i), FALL));
        try (Child killed = fepls("watch", "--config", config)) {
            killed.awaitOutput("Watching");
            alerts.raise(FALL, "S0", now);
            patiently().until(() -> receiver.posts.size() == 1 && committed("watch-to-desk", FALL) == 1);
            IntStream.range(1, 40).forEach(i -> alerts.raise(FALL, "S" + i, now));
            killed.awaitOutput("S39 is down");
            killed.awaitOutput("destination down did not take S0");
        }

        try (Child watch = fepls("watch", "--config", config)) {
            watch.awaitOutput("Watching");
            patiently().until(() -> receiver.posts.size() == 2);
        }

        assertThat(receiver.posts.get(0).body()).contains("S0 is down 4.9%");
        assertThat(receiver.posts.get(1).body()).contains("39 of 40 symbols past their 99.5% fall: worst S");
    }

    @Test
    void shouldLetOneOfTwoPostAndTheOtherTakeOverAndFollowNewPartitionsAndTopics() throws Exception {
        List<String> raised = new ArrayList<>();
        Object[] options = {"--webhook", receiver.url(), "--measure", "all"};
        try (Child first = fepls("watch", options)) {
            first.awaitOutput("Watching");
            try (Child second = fepls("watch", options);
                    Admin admin = stage.cluster.admin()) {
                second.awaitOutput("Standing by");
                IntStream.range(0, 10)
                        .forEach(
                                i -> raised.add(alerts.raise(FALL, "S" + i, now).getId()));
                String group = first.awaitOutput("as the group .*(watch-\\w+)").group(1);
                patiently().until(() -> committed(group, FALL) == 10);
                assertThat(second.out()).isEmpty();

                first.kill();
                second.awaitOutput("resumes");
                String topic = stage.cluster.topics().of(Topic.BREACHES.of(HOUR_JUMP));
                admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(8)))
                        .all()
                        .get();
                alerts.addTopics(Measure.RISE);
                for (int i = 0; i < 10; i++) {
                    raised.add(alerts.raise(HOUR_JUMP, "S" + i, now).getId());
                    raised.add(alerts.raise(Measure.RISE, "S" + i, now).getId());
                }
                patiently().until(() -> receiver.taken().size() >= raised.size());
            }
        }

        assertThat(receiver.taken()).containsExactlyInAnyOrderElementsOf(raised);
    }

    @Test
    void shouldCarryOnFromTheGroupOfTheRelease() {
        Release release = Release.build(Release.FIRST, folder);
        String before;
        try (Child released = Child.start(
                folder, Map.of(), release.command(), "watch", stage.options(local), "--webhook", receiver.url())) {
            String group = released.awaitOutput("as the group .*(watch-\\w+)").group(1);
            before = stage.fall("A", now, 0.02);
            patiently().until(() -> committed(group, JUMP) == 1);
        }
        String between = stage.fall("B", now, 0.02);

        try (Child watch = fepls("watch", "--webhook", receiver.url())) {
            watch.awaitOutput("  B  fell");
            patiently().until(() -> receiver.posts.size() >= 2);
        }

        assertThat(receiver.taken()).containsExactly(before, between);
    }

    @Test
    void shouldSendAgainWhatWasRefused() throws IOException {
        Path config = config("to.desk.type = webhook", "to.desk.url = " + receiver.url());
        receiver.willAnswer(400, 400, 400, 200, 400);
        String refused = alerts.raise(FALL, "A", now).getId();
        String later = alerts.raise(FALL, "C", now).getId();
        try (Child watch = fepls("watch", "--config", config, "--from-beginning")) {
            watch.awaitOutput("refused A/fall.* set aside in");
        }
        assertThat(receiver.taken()).containsExactly(later);

        Object[] resend = {"watch", stage.options(local), "--config", config, "--resend"};
        assertThat(Cli.succeed(resend).out()).contains("took " + refused);
        assertThat(Cli.succeed(resend).out()).contains("nothing set aside");
        assertThat(receiver.taken()).containsExactly(later, refused);
    }

    @Test
    void shouldTellOfADeadAppAndCallTheHeartbeatOnlyOnceItIsBack() throws IOException {
        try (Receiver switchboard = new Receiver()) {
            Path config = config(
                    "silence-timeout-seconds = 5",
                    "heartbeat-url = " + switchboard.url(),
                    "to.desk.type = webhook",
                    "to.desk.url = " + receiver.url());
            try (Child watch = fepls("watch", "--config", config);
                    KafkaConsumer<String, byte[]> app = stage.cluster.consumer(
                            Map.of("group.id", stage.cluster.topics().applicationId()))) {
                watch.awaitOutput("The monitor is not running");
                patiently().until(() -> receiver.posts.size() == 1);
                assertThat(switchboard.posts).isEmpty();

                app.subscribe(List.of(stage.cluster.topics().input()));
                patiently()
                        .pollInSameThread()
                        .until(() -> app.poll(Duration.ZERO).isEmpty()
                                && !switchboard.posts.isEmpty()
                                && receiver.posts.size() == 2);
            }
        }

        assertThat(receiver.posts)
                .extracting(post -> post.json().get("type").asText())
                .containsExactly("outage", "outage-over");
    }

    @Test
    void shouldTellOfAPairThatIsHeldForACovariate() throws IOException {
        stage.write(Stage.monitoring("A~B").setLastMinute(now).setHeldDays(1).setWaitingFor(List.of("B")));

        try (Child watch = fepls("watch", "--config", config("silence-timeout-seconds = 1"))) {
            watch.awaitOutput("The alerts of A~B are held until B");
            stage.write(Stage.monitoring("A~B"));
            watch.awaitOutput("All clear for A~B");
            assertThat(watch.out()).containsOnlyOnce("are held");
        }
    }

    @Test
    void shouldWaitForARegistryThatHasForgottenAndSaySo() throws Exception {
        AtomicBoolean hasForgotten = new AtomicBoolean(true);
        HttpServer proxy = Ports.bind(LocalCluster.HOST, 0);
        proxy.createContext("/", exchange -> {
            try (exchange) {
                boolean refuses =
                        hasForgotten.get() && exchange.getRequestURI().getPath().startsWith("/schemas/ids/");
                exchange.sendResponseHeaders(refuses ? 403 : 200, 0);
                if (!refuses) {
                    try (InputStream answer = URI.create(local.registryUrl().toString() + exchange.getRequestURI())
                            .toURL()
                            .openStream()) {
                        answer.transferTo(exchange.getResponseBody());
                    }
                }
            }
        });
        proxy.start();
        List<Object> options = new ArrayList<>(stage.options(local));
        options.set(
                options.indexOf(local.registryUrl()),
                "http://127.0.0.1:" + proxy.getAddress().getPort());
        String id = alerts.raise(JUMP, "A", now).getId();

        try (Child watch = Child.fepls(
                folder,
                "watch",
                options,
                "--from-beginning",
                "--webhook",
                receiver.url(),
                "--group",
                stage.cluster.topics().prefix() + "desk")) {
            watch.awaitOutput("Waiting for the registry");
            assertThat(committed("desk", JUMP)).isZero();
            hasForgotten.set(false);
            watch.awaitOutput("All clear");
            patiently().until(() -> !receiver.posts.isEmpty());
        } finally {
            proxy.stop(0);
        }

        assertThat(receiver.taken()).containsExactly(id);
    }

    @Test
    void shouldReachAlertmanagersReceiverAndResolveAStall() throws IOException {
        String address = "127.0.0.1:" + Ports.free(0);
        Path config = config("to.am.type = alertmanager", "to.am.url = http://" + address);
        try (Child alertmanager =
                        alertmanager(address, "group_by: [alertname, measure], group_wait: 1s, group_interval: 1s");
                Child watch = fepls("watch", "--config", config)) {
            alertmanager.awaitOutput("Listening");
            watch.awaitOutput("Watching");
            Breach breach = alerts.raise(FALL, "A", now);
            alerts.raise(HOUR_JUMP, "ENDED", now.minus(Duration.ofHours(3)));
            alerts.report(Stage.stalled("B"), JUMP, FALL);
            patiently().until(() -> notified().size() == 3);
            alerts.report(Stage.monitoring("B"), JUMP, FALL);
            patiently().until(() -> notified().size() == 4);

            assertThat(notified())
                    .containsExactlyInAnyOrder(
                            "firing FeplsBreach A",
                            "firing FeplsBreach ENDED",
                            "firing FeplsStalled B",
                            "resolved FeplsStalled B");
            JsonNode held = Stage.JSON
                    .readTree(URI.create("http://" + address + "/api/v2/alerts?filter=pair%3DA")
                            .toURL()
                            .openStream())
                    .get(0);
            assertThat(Instant.parse(held.get("endsAt").asText())).isEqualTo(breach.getEnd());
            assertThat(held.at("/annotations/summary").asText()).contains("A is down 4.9%");
            assertThat(held.get("labels").toString()).contains("\"measure\":\"fall\"", "\"level\":\"0.995\"");
        }
    }

    /** Alertmanager's default group_wait is 30 s, and its group_interval five minutes. */
    @Test
    void shouldReachAlertmanagerWithItsDefaultTimersAsOneNotificationOfAStorm() throws IOException {
        String address = "127.0.0.1:" + Ports.free(0);
        Path config = config("to.am.type = alertmanager", "to.am.url = http://" + address);
        try (Child alertmanager = alertmanager(address, "group_by: [alertname]");
                Child watch = fepls("watch", "--config", config)) {
            alertmanager.awaitOutput("Listening");
            watch.awaitOutput("Watching");

            alerts.raise(FALL, "S0", now.minusSeconds(60));
            patiently().until(() -> committed("watch-to-am", FALL) == 1);
            IntStream.range(1, 37).forEach(i -> alerts.raise(FALL, "S" + i, now.minusSeconds(60)));
            patiently().until(() -> !notified().isEmpty());

            assertThat(receiver.posts).hasSize(1);
            assertThat(notified()).hasSize(37);
        }
    }

    private Child alertmanager(String address, String route) throws IOException {
        Path routes = Files.writeString(folder.resolve("alertmanager.yml"), """
                route: {receiver: desk, %s}
                receivers: [{name: desk, webhook_configs: [{url: "%s"}]}]
                """.formatted(route, receiver.url()));
        return Child.start(
                folder,
                Map.of(),
                "prometheus-alertmanager",
                "--config.file=" + routes,
                "--storage.path=" + folder.resolve("alertmanager"),
                "--web.listen-address=" + address,
                "--cluster.listen-address=");
    }

    private Set<String> notified() {
        return receiver.posts.stream()
                .flatMap(post -> post.json().get("alerts").valueStream())
                .map(alert -> alert.get("status").asText() + " "
                        + alert.at("/labels/alertname").asText() + " "
                        + alert.at("/labels/pair").asText())
                .collect(Collectors.toSet());
    }

    /** Returns how many of the measure's alerts the group has passed. Its name is without the topic prefix. */
    private long committed(String group, Measure measure) {
        TopicNames topics = stage.cluster.topics();
        try (Admin admin = stage.cluster.admin()) {
            return Futures.await(admin.listConsumerGroupOffsets(topics.prefix() + group)
                            .partitionsToOffsetAndMetadata())
                    .entrySet()
                    .stream()
                    .filter(entry -> entry.getKey().topic().equals(topics.of(Topic.BREACHES.of(measure))))
                    .mapToLong(entry -> entry.getValue().offset())
                    .sum();
        }
    }

    private Path config(String... lines) throws IOException {
        return Files.writeString(
                folder.resolve("watch.conf"),
                "refused-dir = " + folder.resolve("refused") + "\n" + String.join("\n", lines));
    }
}
