package org.fepls.delivery.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Fault;
import org.fepls.display.Target;

/** PagerDuty's Events API v2: 120 events a minute. The end of a fault, or a withdrawal, resolves its incident. */
final class PagerDuty extends Service {
    static final String DEFAULT_URL = "https://events.pagerduty.com";

    private static final int LONGEST_SUMMARY = 1024;
    private static final int LONGEST_KEY = 255;

    private final String routingKey;
    private final String topicPrefix;

    PagerDuty(Endpoint api, String routingKey, String topicPrefix) {
        super(api.at("/v2/enqueue").hiding(routingKey), new Limits(1, Duration.ofMillis(500)));
        this.routingKey = routingKey;
        this.topicPrefix = topicPrefix;
    }

    @Override
    HttpRequest.Builder request(List<Event> events, int pairCount) {
        Event event = events.get(0);
        String key = topicPrefix + event.subject();
        ObjectNode body = JSON.createObjectNode()
                .put("routing_key", routingKey)
                .put("event_action", event.isOver() ? "resolve" : "trigger")
                .put("dedup_key", key.getBytes(UTF_8).length > LONGEST_KEY ? Hashes.of(key) : key);
        if (!event.isOver()) {
            body.putObject("payload")
                    .put("summary", clip(Chat.withoutMentions(event.text()), LONGEST_SUMMARY))
                    .put("source", clip(event.target().map(Target::name).orElse("fepls"), LONGEST_KEY))
                    .put("severity", event instanceof Alert ? "critical" : event instanceof Fault ? "error" : "info")
                    .put("class", event.type())
                    .set("custom_details", event.json());
        }
        return endpoint.post(body.toString());
    }
}
