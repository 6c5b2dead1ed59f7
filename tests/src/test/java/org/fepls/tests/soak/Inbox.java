package org.fepls.tests.soak;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.fepls.local.LocalCluster;
import org.fepls.local.Ports;

/** A webhook that takes every post, and keeps the ids of the alerts. */
final class Inbox implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Set<String> ALERT_TYPES = Set.of("breach", "loss-breach");

    private final HttpServer server = Ports.bind(LocalCluster.HOST, 0);
    private final Queue<String> ids = new ConcurrentLinkedQueue<>();

    Inbox() {
        server.createContext("/", exchange -> {
            try (exchange) {
                JsonNode event = JSON.readTree(exchange.getRequestBody());
                if (ALERT_TYPES.contains(event.path("type").asText())) {
                    ids.add(event.path("id").asText());
                }
                exchange.sendResponseHeaders(204, -1);
            }
        });
        server.start();
    }

    String url() {
        return "http://" + LocalCluster.HOST + ":" + server.getAddress().getPort() + "/";
    }

    /** Returns an id once for each time that it was posted. */
    List<String> ids() {
        return List.copyOf(ids);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
