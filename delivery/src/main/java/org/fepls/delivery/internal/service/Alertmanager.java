package org.fepls.delivery.internal.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.fepls.avro.Breach;
import org.fepls.avro.Withdrawal;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.AlertId;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Fault;
import org.fepls.delivery.internal.event.LevelEvent;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.event.Stall;
import org.fepls.delivery.internal.event.Withdrawn;
import org.jspecify.annotations.Nullable;

/** Prometheus Alertmanager's API v2, which then routes, groups and silences by the labels. */
final class Alertmanager extends Service {
    /** An alert that ends before its group is next flushed, by default within five minutes, is never passed on. */
    private static final Duration SHORTEST_LIFE = Duration.ofMinutes(6);

    /** How long a fault stands without a reminder, so that it outlasts a restart of the watch. */
    private static final Duration FAULT_LIFE = Duration.ofHours(1);

    private final @Nullable String token;
    private final String topicPrefix;

    Alertmanager(Endpoint api, @Nullable String token, String topicPrefix) {
        super(api.at("/api/v2/alerts").hiding(token == null ? "" : token), new Limits(64, Duration.ZERO));
        this.token = token;
        this.topicPrefix = topicPrefix;
    }

    @Override
    public boolean needsReminders() {
        return true;
    }

    @Override
    HttpRequest.Builder request(List<Event> events, int pairCount) {
        ArrayNode alerts = JSON.createArrayNode();
        events.forEach(event -> alerts.add(alertOf(event, Instant.now())));
        HttpRequest.Builder request = endpoint.post(alerts.toString());
        return token == null ? request : request.setHeader("Authorization", "Bearer " + token);
    }

    private ObjectNode alertOf(Event event, Instant now) {
        ObjectNode json = JSON.createObjectNode();
        json.putObject("annotations").put("summary", Chat.withoutMentions(event.text()));
        ObjectNode labels = json.putObject("labels").put("topic_prefix", topicPrefix);
        event.pair().ifPresent(pair -> labels.put("pair", pair));
        Instant end = now.plus(SHORTEST_LIFE);
        if (event instanceof Alert alert) {
            Breach breach = alert.breach();
            label(alert, breach.getSymbol(), breach.getDay(), breach.getStart(), labels);
            json.put(
                    "startsAt",
                    Collections.min(List.of(breach.getMinute(), now)).toString());
            end = Collections.max(List.of(end, Objects.requireNonNullElse(breach.getEnd(), end)));
        } else if (event instanceof Withdrawn withdrawn) {
            Withdrawal withdrawal = withdrawn.withdrawal();
            label(withdrawn, withdrawal.getSymbol(), withdrawal.getDay(), withdrawal.getStart(), labels);
            end = now;
        } else if (event instanceof Stall stall) {
            labels.put("alertname", "FeplsStalled").put("symbol", stall.status().getSymbol());
        } else if (event instanceof Outage outage) {
            labels.put("alertname", "FeplsOutage").put("cause", outage.cause());
        } else {
            labels.put("alertname", "FeplsTest");
        }
        if (event instanceof Fault fault) {
            end = fault.isOver() ? now : now.plus(FAULT_LIFE);
        }
        return json.put("endsAt", end.toString());
    }

    /** An alert that is raised again has labels of its own, so that the withdrawal before it cannot end it. */
    private static void label(
            LevelEvent alert, String symbol, LocalDate day, @Nullable Instant start, ObjectNode labels) {
        AlertId id = AlertId.parse(alert.alertId());
        labels.put("alertname", "FeplsBreach")
                .put("symbol", symbol)
                .put("measure", alert.measure().label())
                .put("level", BigDecimal.valueOf(alert.level()).toPlainString())
                .put("multiple", id.multiple())
                .put("period", alert.measure().period().nameOf(day, start));
        if (!id.again().isEmpty()) {
            labels.put("again", id.again());
        }
    }
}
