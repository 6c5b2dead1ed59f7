package org.fepls.stream.kafka.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.fepls.avro.PairState;
import org.fepls.health.Blindness;

/** Serves {@code /health}, {@code /health/live}, {@code /health/ready} and {@code /metrics} from the start. */
public final class HealthServer implements AutoCloseable {
    private static final int MOST_PAIRS_NAMED = 100;

    private final String host;
    private final HttpServer server;
    private final ExecutorService threads = Executors.newFixedThreadPool(4);

    /** Takes a server that is bound already, so that a clash of ports is found before the app joins its group. */
    public HealthServer(String host, HttpServer server, ServiceHealth health, Supplier<String> prometheusText) {
        this.host = host;
        this.server = server;
        server.createContext(
                "/metrics",
                exchange -> reply(exchange, 200, "text/plain; version=0.0.4; charset=utf-8", prometheusText.get()));
        server.createContext("/health", exchange -> replyWith(health, exchange));
        server.setExecutor(threads);
        server.start();
    }

    public String url() {
        return "http://" + host + ":" + server.getAddress().getPort();
    }

    /** Readiness is the instance's own, so that a fault of the whole deployment does not hold up a rolling restart. */
    private static void replyWith(ServiceHealth health, HttpExchange exchange) throws IOException {
        Optional<String> whyNotReady = health.whyNotReady();
        List<Blindness> blindness = health.blindness();
        Optional<String> reason = whyNotReady
                .or(() -> blindness.stream()
                        .filter(found -> found.cause().isAlarm())
                        .map(Blindness::text)
                        .findFirst())
                .or(health::refusal);
        ObjectNode body = JsonNodeFactory.instance
                .objectNode()
                .put("live", health.isLive())
                .put("ready", whyNotReady.isEmpty());
        reason.ifPresent(text -> body.put("reason", text));
        blindness.forEach(found -> body.withArrayProperty("blind")
                .addObject()
                .put("cause", found.cause().label())
                .put("since", found.since().truncatedTo(ChronoUnit.SECONDS).toString())
                .put("text", found.text()));
        name(health.pairsIn(PairState.STALLED), "stalledPairs", body);
        name(health.heldPairs(), "heldPairs", body);
        boolean isWell = switch (exchange.getRequestURI().getPath()) {
            case "/health/live" -> health.isLive();
            case "/health/ready" -> whyNotReady.isEmpty();
            default -> reason.isEmpty();
        };
        reply(exchange, isWell ? 200 : 503, "application/json", body + "\n");
    }

    private static void name(List<String> pairs, String field, ObjectNode body) {
        pairs.stream()
                .limit(MOST_PAIRS_NAMED)
                .forEach(pair -> body.withArrayProperty(field).add(pair));
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdownNow();
    }

    private static void reply(HttpExchange exchange, int status, String type, String text) throws IOException {
        try (exchange) {
            byte[] body = text.getBytes(UTF_8);
            exchange.getResponseHeaders().set("Content-Type", type);
            exchange.sendResponseHeaders(status, body.length);
            exchange.getResponseBody().write(body);
        }
    }
}
