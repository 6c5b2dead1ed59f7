package org.fepls.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Predicate;

/** A service on loopback that refuses whatever breaks its documented payload or rate. The test moves its clock. */
final class StrictServer implements AutoCloseable {
    final AtomicLong nanos = new AtomicLong();
    final List<Post> posts = new CopyOnWriteArrayList<>();

    private final Documented service;
    private final HttpServer server;
    private volatile Function<String, Optional<Response>> override = body -> Optional.empty();

    record Post(URI uri, Headers headers, String body, int status, Duration at) {
        JsonNode json() {
            return parse(body);
        }
    }

    record Response(int status, String body, Map<String, String> headers) {
        Response(int status, String body) {
            this(status, body, Map.of());
        }
    }

    StrictServer(Documented service) throws IOException {
        this.service = service;
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", this::serve);
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** Gives this response to the bodies that match, from now on. */
    void answer(Predicate<String> bodies, Response response) {
        override = body -> Optional.of(response).filter(unused -> bodies.test(body));
    }

    void mend() {
        override = body -> Optional.empty();
    }

    List<Post> taken() {
        return posts.stream().filter(post -> post.status() == 200).toList();
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void serve(HttpExchange exchange) throws IOException {
        try (exchange) {
            String body = new String(exchange.getRequestBody().readAllBytes(), UTF_8);
            Duration now = Duration.ofNanos(nanos.get());
            Response response = override.apply(body).orElseGet(() -> judge(exchange, body, now));
            posts.add(new Post(exchange.getRequestURI(), exchange.getRequestHeaders(), body, response.status(), now));
            response.headers().forEach(exchange.getResponseHeaders()::set);
            byte[] bytes = response.body().getBytes(UTF_8);
            exchange.sendResponseHeaders(response.status(), bytes.length == 0 ? -1 : bytes.length);
            exchange.getResponseBody().write(bytes);
        }
    }

    private Response judge(HttpExchange exchange, String body, Duration now) {
        Duration windowStart = now.minusSeconds(service.windowSeconds);
        if (posts.stream().filter(post -> post.at().compareTo(windowStart) > 0).count() >= service.postsInWindow) {
            return new Response(429, "");
        }
        if (!exchange.getRequestURI().getPath().equals(service.path)) {
            return new Response(404, "");
        }
        if (!service.admits(exchange.getRequestHeaders().getFirst("User-Agent"))) {
            return new Response(403, "");
        }
        boolean isJson = "application/json".equals(exchange.getRequestHeaders().getFirst("Content-Type"));
        return new Response(body.isEmpty() || (isJson && service.accepts(parse(body))) ? 200 : 400, "");
    }

    private static JsonNode parse(String body) {
        try {
            return new ObjectMapper().readTree(body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
