package org.fepls.tests.live;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import org.fepls.dashboard.Access;
import org.fepls.dashboard.Dashboard;
import org.fepls.local.LocalCluster;
import org.fepls.schemas.kafka.Cluster;

/** A dashboard in this process, and a client of its API. */
final class ServedDashboard implements AutoCloseable {
    static final String TOKEN = "0123456789abcdef";

    private final HttpClient client = HttpClient.newHttpClient();
    private final Dashboard dashboard;

    ServedDashboard(Cluster cluster) {
        this(cluster, TOKEN, 0);
    }

    ServedDashboard(Cluster cluster, String token, int port) {
        dashboard =
                new Dashboard(cluster, new Access(LocalCluster.HOST, token, List.of()), port, Duration.ofSeconds(1));
    }

    int port() {
        return URI.create(dashboard.url()).getPort();
    }

    /** Asks until the answer meets the condition, and returns it. */
    JsonNode await(String path, Predicate<JsonNode> condition) {
        return Stage.patiently().until(() -> json(path), condition);
    }

    /** Asks until no earlier record is left to look for. */
    JsonNode whole(String path) {
        return await(path, json -> json.get("complete").asBoolean());
    }

    JsonNode json(String path) {
        return Stage.parse(text(path));
    }

    String text(String path) {
        return get(path, HttpResponse.BodyHandlers.ofString());
    }

    <T> T get(String path, HttpResponse.BodyHandler<T> body) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(dashboard.url() + path))
                .header("Authorization", "Bearer " + TOKEN)
                .build();
        return client.sendAsync(request, body).join().body();
    }

    @Override
    public void close() {
        dashboard.close();
    }
}
