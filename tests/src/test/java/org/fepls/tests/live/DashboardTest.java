package org.fepls.tests.live;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.tests.live.ServedDashboard.TOKEN;
import static org.fepls.tests.live.Stage.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.FittedDirection;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.schemas.Topic;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DashboardTest extends OnStage {
    private ServedDashboard dashboard;

    @BeforeEach
    void startDashboard() {
        dashboard = new ServedDashboard(stage.cluster);
    }

    @AfterEach
    void stopDashboard() {
        dashboard.close();
    }

    @Test
    void shouldRebuildItselfFromTheTopics() {
        dashboard.close();
        stage.write(Stage.monitoring("A"));
        stage.write(Stage.monitoring("GONE"));
        stage.writeBytes(Topic.PAIR_STATUS, "GONE", null);
        stage.writeBytes(Topic.PAIR_STATUS, "A", "not Avro".getBytes(UTF_8));
        stage.write(Stage.stalled("A"));
        String older = stage.fall("B", Tables.START, 0.05);
        String newer = stage.fall("A", Tables.START.plusSeconds(60), 0.02);

        startDashboard();

        JsonNode overview = dashboard.await(
                "api/overview", json -> json.get("kafka").asText().equals("LIVE"));
        assertThat(overview.get("pairs").findValuesAsText("state")).containsExactly("STALLED");
        assertThat(overview.get("alerts").findValuesAsText("id")).containsExactly(newer, older);
    }

    @Test
    void shouldTakeTheLastOutcomeOfADay() {
        LocalDate day = LocalDate.parse("2021-12-30");
        stage.write(Topic.OUTCOMES, "A", new Outcome("A", day, "paper", 5, 0.0, Stage.BOUNDS, 0.01));
        stage.write(Topic.OUTCOMES, "A", new Outcome("A", day.plusDays(1), "paper", 5, 0.0, Stage.BOUNDS, 0.02));
        stage.write(Topic.OUTCOMES, "A", new Outcome("A", day, "paper", 5, 0.0, Stage.BOUNDS, 0.2));
        stage.write(Stage.monitoring("A"));

        assertThat(detail("A").get("outcomes").findValuesAsText("realized")).containsExactly("0.2", "0.02");
    }

    @Test
    void shouldShowOnlyTheMinutesThatCountForThePairsDay() {
        minute("A", -1, 0.001);
        minute("A", 2, 0.003);
        minute("A", 1, -0.005);
        minute("A", 1, 0.002);
        minute("A", 3, null);
        minute("A", 4, Double.NaN);
        minute("A", 2000, 0.001);
        minute("B", 5, 0.001);
        stage.writeBytes(Topic.MINUTE_RETURNS, "A", "not Avro".getBytes(UTF_8));
        minute("A", 6, 0.004);
        stage.write(Stage.monitoring("A").setLastMinute(Tables.START.plusSeconds(6 * 60)));

        assertThat(detail("A").get("minutes").findValuesAsText("logReturn"))
                .containsExactly("-0.005", "0.003", "0.004");
    }

    @Test
    void shouldShowTheMinuteOfANewPastInPlaceOfTheOneThatItCorrects() {
        minute("A", 1, -0.005);
        minute("A", 2, 0.003);
        stage.writePast(new MinuteReturn("A", Tables.START.plusSeconds(60), -0.001));
        stage.write(Stage.monitoring("A").setLastMinute(Tables.START.plusSeconds(120)));

        assertThat(detail("A").get("minutes").findValuesAsText("logReturn")).containsExactly("-0.001", "0.003");
    }

    @Test
    void shouldFindAPairsLatestRecordsAmongThoseOfOthers() {
        LocalDate first = LocalDate.parse("2019-01-01");
        for (int day = 0; day < 1100; day++) {
            for (String pair : List.of("A~B", "C", "D", "E")) {
                stage.write(
                        Topic.OUTCOMES,
                        pair,
                        new Outcome(pair, first.plusDays(day), "paper", 5, 0.0, Stage.BOUNDS, 0.01));
                stage.write(
                        Topic.DIRECTIONS,
                        pair,
                        new FittedDirection(
                                pair,
                                first.plusDays(day),
                                "paper",
                                5,
                                0.01,
                                0.3,
                                List.of(1.0),
                                List.of(),
                                List.of(),
                                List.of()));
            }
        }
        stage.write(Stage.monitoring("A~B").setSymbol("A"));

        JsonNode detail = detail("A~B");

        assertThat(detail.get("outcomes").findValuesAsText("day"))
                .isEqualTo(first.plusDays(100)
                        .datesUntil(first.plusDays(1100))
                        .map(LocalDate::toString)
                        .toList());
        assertThat(detail.get("direction").get("day").asText())
                .isEqualTo(first.plusDays(1099).toString());
        assertThat(detail.findValuesAsText("pair")).containsOnly("A~B");
    }

    @Test
    void shouldAnswerOnlyReadsThatCarryItsTokenAndOneOfItsNames() throws IOException {
        String authorized = "Authorization: Bearer " + TOKEN;

        assertThat(exchange("GET /", "localhost", authorized))
                .startsWith("HTTP/1.1 200")
                .contains("Content-Security-Policy: default-src 'none'");
        assertThat(exchange("GET /api/events", "localhost", "Accept: */*"))
                .startsWith("HTTP/1.1 401")
                .contains("WWW-Authenticate: Basic");
        assertThat(exchange("GET /api/overview", "example.com", authorized)).startsWith("HTTP/1.1 403");
        assertThat(exchange("POST /api/overview", "localhost", authorized)).startsWith("HTTP/1.1 405");
        assertThat(exchange("GET /api/pair?name=NONE", "localhost", authorized)).startsWith("HTTP/1.1 404");
    }

    @Test
    void shouldKeepOthersUpToDateWhileABrowserReadsNothing() throws IOException {
        // Far more than the buffers between the server and a browser hold.
        List<String> padding = List.of("x".repeat(5000));
        IntStream.range(0, 2000)
                .forEach(i -> stage.write(
                        Topic.PAIR_STATUS,
                        "S" + i,
                        Stage.monitoring("S" + i).setWaitingFor(padding).build()));
        stage.write(Stage.monitoring("LAST"));
        dashboard.await("api/overview", json -> json.get("pairs").size() == 2001);

        try (Socket stuck = send("GET /api/events", "localhost", "Authorization: Bearer " + TOKEN);
                Stream<String> lines = dashboard.get("api/events", HttpResponse.BodyHandlers.ofLines())) {
            assertThat(stuck.getInputStream().read()).isNotNegative();
            Iterator<JsonNode> updates = lines.filter(line -> line.startsWith("data: "))
                    .map(line -> Stage.parse(line.substring(6)))
                    .iterator();
            assertThat(updates.next().get("pairs")).hasSize(2001);

            stage.write(Stage.stalled("S7"));

            JsonNode change = patiently()
                    .until(updates::next, update -> !update.get("pairs").isEmpty());
            assertThat(change.get("pairs").findValuesAsText("pair")).containsExactly("S7");
        }
    }

    private void minute(String symbol, int minuteOfDay, Double logReturn) {
        stage.write(
                Topic.MINUTE_RETURNS,
                "A",
                new MinuteReturn(symbol, Tables.START.plusSeconds(60L * minuteOfDay), logReturn));
    }

    private JsonNode detail(String pair) {
        dashboard.await("api/overview", json -> !json.get("pairs").isEmpty());
        return dashboard.whole("api/pair?name=" + pair);
    }

    private String exchange(String request, String host, String header) throws IOException {
        try (Socket socket = send(request, host, header)) {
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    /** Java's own client would not send another Host. */
    private Socket send(String request, String host, String header) throws IOException {
        Socket socket = new Socket(InetAddress.getLoopbackAddress(), dashboard.port());
        socket.getOutputStream()
                .write((request + " HTTP/1.1\r\nHost: " + host + "\r\n" + header + "\r\nConnection: close\r\n\r\n")
                        .getBytes(UTF_8));
        return socket;
    }
}
