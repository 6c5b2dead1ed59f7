package org.fepls.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/** What each service documents: its settings here, its path and payload, its rate, and its answers. */
enum Documented {
    SLACK("/services/T0/B0/s3cr3t-part", 1, 1, Map.of()) {
        @Override
        boolean accepts(JsonNode body) {
            return isText(body.path("text"), 4000);
        }
    },
    DISCORD("/api/webhooks/1/s3cr3t-part", 30, 60, Map.of()) {
        @Override
        boolean accepts(JsonNode body) {
            return isText(body.path("content"), 2000);
        }

        @Override
        boolean admits(String userAgent) {
            return userAgent.matches("DiscordBot \\(https://\\S+, \\S+\\).*");
        }
    },
    TEAMS("/workflows/s3cr3t-part", 25, 300, Map.of()) {
        @Override
        boolean accepts(JsonNode body) {
            return body.toString().getBytes(UTF_8).length <= 28_000
                    && body.path("type").asText().equals("message")
                    && body.at("/attachments/0/contentType").asText().equals("application/vnd.microsoft.card.adaptive")
                    && body.at("/attachments/0/content/type").asText().equals("AdaptiveCard");
        }
    },
    TELEGRAM("/bot1:s3cr3t-part/sendMessage", 20, 60, Map.of("token", "1:s3cr3t-part", "chat", "-100")) {
        @Override
        boolean accepts(JsonNode body) {
            return isText(body.path("text"), 4096)
                    && body.path("chat_id").asText().equals("-100");
        }
    },
    PAGERDUTY("/v2/enqueue", 120, 60, Map.of("token", "s3cr3t-part".repeat(3).substring(1))) {
        @Override
        boolean accepts(JsonNode body) {
            boolean isTrigger = body.path("event_action").asText().equals("trigger")
                    && isText(body.at("/payload/summary"), 1024)
                    && isText(body.at("/payload/source"), 255)
                    && body.at("/payload/severity").asText().matches("critical|error|warning|info");
            return body.path("routing_key").asText().length() == 32
                    && isText(body.path("dedup_key"), 255)
                    && (isTrigger || body.path("event_action").asText().equals("resolve"));
        }
    },
    ALERTMANAGER("/api/v2/alerts", Integer.MAX_VALUE, 1, Map.of("token", "s3cr3t-part")) {
        @Override
        boolean accepts(JsonNode body) {
            return body.isArray()
                    // Else it skips group_wait, or takes the end for the start.
                    && body.valueStream()
                            .allMatch(alert -> alert.has("startsAt")
                                    && Duration.between(
                                                            Instant.parse(alert.get("startsAt")
                                                                    .asText()),
                                                            Instant.now())
                                                    .abs()
                                                    .toSeconds()
                                            < 30)
                    && body.findValues("labels").stream()
                            .flatMap(labels -> labels.properties().stream())
                            .allMatch(label -> label.getKey().matches("[a-zA-Z_]\\w*")
                                    && label.getValue().isTextual());
        }
    },
    WEBHOOK("/hook/s3cr3t-part", Integer.MAX_VALUE, 1, Map.of("secret", "whsec_c2VjcmV0")) {
        @Override
        boolean accepts(JsonNode body) {
            return body.path("type").isTextual();
        }
    };

    final String path;
    final int postsInWindow;
    final int windowSeconds;

    @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
    private final Map<String, String> settings;

    Documented(String path, int postsInWindow, int windowSeconds, Map<String, String> settings) {
        this.path = path;
        this.postsInWindow = postsInWindow;
        this.windowSeconds = windowSeconds;
        this.settings = settings;
    }

    abstract boolean accepts(JsonNode body);

    boolean admits(String userAgent) {
        return true;
    }

    /** Returns the settings of a destination named desk. One with a token is given the server's base URL. */
    Map<String, String> settings(String baseUrl) {
        Map<String, String> all = new HashMap<>();
        settings.forEach((key, value) -> all.put("desk." + key, value));
        all.put("desk.type", name().toLowerCase(Locale.ROOT));
        all.put("desk.url", baseUrl + (settings.containsKey("token") ? "" : path));
        return all;
    }

    static boolean isText(JsonNode node, int longest) {
        return node.isTextual() && !node.asText().isEmpty() && node.asText().length() <= longest;
    }
}
