package org.fepls.producer.feed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fepls.producer.Bar;
import org.fepls.producer.InputException;
import org.fepls.schemas.ServiceException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the feed against a local server that behaves as Binance documents, on a clock that the feed's waits move. */
class FeedTest implements Pace, Feed.Outlet {
    private static final Instant LISTED = Instant.parse("2024-03-11T12:00:00Z");

    private final NavigableMap<Instant, Double> market = new TreeMap<>();
    private final Queue<Integer> faults = new ConcurrentLinkedQueue<>();
    private final List<Instant> requests = new CopyOnWriteArrayList<>();
    private final List<Bar> published = new ArrayList<>();
    private final List<Instant> heartbeats = new ArrayList<>();
    private volatile Instant now = Instant.parse("2024-03-13T10:00:30Z");
    private volatile int usedWeight;
    private HttpServer server;
    private Binance binance;

    @BeforeEach
    void openTheMarket() throws IOException {
        IntStream.range(0, 3000).forEach(minute -> market.put(LISTED.plusSeconds(60L * minute), 100.5 + minute));
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/api/v3/klines", this::serve);
        server.start();
        binance = new Binance("http://127.0.0.1:" + server.getAddress().getPort() + "/", this, remark -> {});
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    @Test
    void shouldPublishHistoryAndThenEachMinuteOnceItHasClosed() {
        market.subMap(LISTED.plusSeconds(6000), LISTED.plusSeconds(66_000)).clear();
        market.put(LISTED.plusSeconds(65_954), 7.5);

        runUntil("2024-03-13T10:03:05Z");

        assertThat(published).isEqualTo(closedBefore("2024-03-13T10:03:00Z"));
        assertThat(heartbeats)
                .extracting(Instant::toString)
                .containsExactly(
                        "2024-03-13T10:00:00Z", "2024-03-13T10:01:00Z", "2024-03-13T10:02:00Z", "2024-03-13T10:03:00Z");
    }

    @Test
    void shouldGoOnFromTheLastMinuteAfterARestartAndAnOutage() {
        runUntil("2024-03-13T10:01:05Z");
        now = now.plusSeconds(600);
        faults.addAll(List.of(503, 0, 200, 502, 500, 500, 500, 500));

        runUntil("2024-03-13T10:15:05Z");

        assertThat(published).isEqualTo(closedBefore("2024-03-13T10:15:00Z"));
    }

    @ParameterizedTest
    @ValueSource(ints = {429, 418, 403})
    void shouldWaitAsLongAsItIsTold(int status) {
        faults.add(status);

        binance.requireListed("A");

        assertThat(Duration.between(requests.get(0), requests.get(1))).isEqualTo(Duration.ofSeconds(137));
    }

    @Test
    void shouldPublishTheLastBarAndFallSilentWhileTheMarketIsHalted() {
        market.tailMap(Instant.parse("2024-03-13T10:01:00Z")).clear();

        runUntil("2024-03-13T10:06:30Z");

        assertThat(published).isEqualTo(closedBefore("2024-03-13T10:06:00Z"));
        assertThat(heartbeats).containsOnly(Instant.parse("2024-03-13T10:00:00Z"));

        heartbeats.clear();
        market.put(Instant.parse("2024-03-13T10:08:00Z"), 7.5);
        runUntil("2024-03-13T10:07:45Z");
        assertThat(heartbeats).isEmpty();
        runUntil("2024-03-13T10:08:30Z");
        assertThat(heartbeats).containsExactly(Instant.parse("2024-03-13T10:08:00Z"));
    }

    @Test
    void shouldGoOnWithTheOthersWhenASymbolIsNoLongerListed() {
        List<String> remarks = new ArrayList<>();
        Set<String> names = Set.of("A", "GONE");
        assertThatThrownBy(() -> Feed.outletFor(binance, names, () -> this)).hasMessageContaining("no symbol GONE");
        runUntil("2024-03-13T10:01:05Z");

        // This outlet has the same last minute for every symbol.
        Feed feed =
                new Feed(binance, names, Duration.ZERO, Feed.outletFor(binance, names, () -> this), this, remarks::add);
        while (now.isBefore(Instant.parse("2024-03-13T10:05:05Z"))) {
            feed.step();
        }

        assertThat(published).isEqualTo(closedBefore("2024-03-13T10:05:00Z"));
        assertThat(remarks)
                .filteredOn(remark -> remark.contains("stalled"))
                .singleElement()
                .asString()
                .startsWith("GONE");
    }

    @Test
    void shouldRestUntilTheNextMinuteWhenTheReportedWeightNearsTheLimit() {
        for (int weight : List.of(4000, 5000, 2, 4)) {
            usedWeight = weight;
            binance.requireListed("A");
        }

        assertThat(requests)
                .extracting(time -> time.toString().substring(11))
                .containsExactly("10:00:30Z", "10:00:30Z", "10:01:02Z", "10:01:02Z");
    }

    @Test
    void shouldNameTheHostForCountriesThatBinanceIsClosedTo() {
        faults.add(451);

        assertThatThrownBy(() -> binance.requireListed("A"))
                .isInstanceOf(ServiceException.class)
                .hasMessageContaining("--binance-url https://data-api.binance.vision");
    }

    @Test
    void shouldNameAnUnknownSymbol() {
        assertThatThrownBy(() -> binance.requireListed("A&B"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no symbol A&B");
    }

    @Test
    void shouldGiveUpOnAnAddressThatHasNeverAnswered() {
        faults.addAll(Collections.nCopies(20, 0));

        assertThatThrownBy(() -> binance.requireListed("A"))
                .isInstanceOf(ServiceException.class)
                .hasMessageContaining("--binance-url");
    }

    private void runUntil(String time) {
        Feed feed = new Feed(binance, Set.of("A"), Duration.ofDays(502), this, this, remark -> {});
        while (now.isBefore(Instant.parse(time))) {
            feed.step();
        }
    }

    private List<Bar> closedBefore(String time) {
        return market.headMap(Instant.parse(time)).entrySet().stream()
                .map(bar -> new Bar("A", bar.getKey().truncatedTo(ChronoUnit.MINUTES), bar.getValue()))
                .toList();
    }

    /** A fault of 0 drops the connection, and one of 200 is a page that is no answer. */
    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(now);
            exchange.getResponseHeaders().add("x-mbx-used-weight-1m", Integer.toString(usedWeight));
            Integer fault = faults.poll();
            Matcher query = Pattern.compile("symbol=A&interval=1m&startTime=(\\d+)&limit=(\\d+)")
                    .matcher(exchange.getRequestURI().getRawQuery());
            if (fault == null && query.matches()) {
                answer(
                        exchange,
                        200,
                        page(Instant.ofEpochMilli(Long.parseLong(query.group(1))), Integer.parseInt(query.group(2))));
            } else if (fault == null) {
                answer(exchange, 400, "{\"code\":-1121,\"msg\":\"Invalid symbol.\"}");
            } else if (fault != 0) {
                exchange.getResponseHeaders().add("Retry-After", "137");
                answer(exchange, fault, "<html>Not now</html>");
            }
        }
    }

    private String page(Instant from, int limit) {
        return market.tailMap(from).entrySet().stream()
                .takeWhile(bar -> !bar.getKey().isAfter(now))
                .limit(Math.min(limit, 1000))
                .map(bar -> {
                    long open = bar.getKey().toEpochMilli();
                    double close = now.toEpochMilli() < open + 60_000 ? 1.25 : bar.getValue();
                    return "[" + open + ",\"1\",\"9\",\"1\",\"" + close + "\",\"5\"," + (open + 59_999) + ",\"0\"]";
                })
                .collect(Collectors.joining(",", "[", "]"));
    }

    private static void answer(HttpExchange exchange, int status, String body) throws IOException {
        exchange.sendResponseHeaders(status, 0);
        exchange.getResponseBody().write(body.getBytes(UTF_8));
    }

    @Override
    public Instant now() {
        return now;
    }

    @Override
    public void sleep(Duration time) {
        now = now.plus(time);
    }

    @Override
    public Optional<Instant> lastMinute(String symbol) {
        return published.stream().map(Bar::minute).max(Comparator.naturalOrder());
    }

    @Override
    public void publish(Bar bar) {
        published.add(bar);
    }

    @Override
    public void heartbeat(String symbol, Instant minute) {
        heartbeats.add(minute);
    }
}
