package org.fepls.delivery.internal.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.fepls.avro.Breach;
import org.fepls.avro.Withdrawal;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.AlertId;
import org.fepls.delivery.internal.event.BookTrouble;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Fault;
import org.fepls.delivery.internal.event.LevelEvent;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.event.Stall;
import org.fepls.delivery.internal.event.Withdrawn;
import org.fepls.display.AnyBreach;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.jspecify.annotations.Nullable;

/** Prometheus Alertmanager's API v2, which then routes, groups and silences by the labels. */
final class Alertmanager extends Service {
    /** An alert that ends before its group is next flushed, by default within five minutes, is never passed on. */
    private static final Duration SHORTEST_LIFE = Duration.ofMinutes(6);

    /** How long a fault stands without a reminder, so that it outlasts a restart of the watch. */
    private static final Duration FAULT_LIFE = Duration.ofHours(1);

    private final @Nullable String token;
    private final String topicPrefix;

    /** By id. Alertmanager keeps its alerts in memory alone, and counts on its clients to repeat them. */
    private final Map<String, Firing> firing = new LinkedHashMap<>();

    private record Firing(Alert alert, Instant end) {}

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
    public List<Alert> firingAlerts() {
        firing.values().removeIf(one -> one.end().isBefore(Instant.now()));
        return firing.values().stream().map(Firing::alert).toList();
    }

    @Override
    void onTaken(List<Event> events) {
        for (Event event : events) {
            if (event instanceof Alert alert) {
                firing.put(alert.id(), new Firing(alert, endOf(alert, Instant.now())));
            } else if (event instanceof Withdrawn) {
                firing.remove(event.subject());
            }
        }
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
        event.target().ifPresent(target -> labels.put(target.kind().label(), target.name()));
        Instant end = now.plus(SHORTEST_LIFE);
        if (event instanceof Alert alert) {
            AnyBreach breach = alert.breach();
            String symbol = breach.source() instanceof Breach ofPair ? ofPair.getSymbol() : "";
            label(alert, symbol, breach.day(), breach.start(), labels);
            end = endOf(alert, now);
        } else if (event instanceof Withdrawn withdrawn) {
            Withdrawal withdrawal = withdrawn.withdrawal();
            label(withdrawn, withdrawal.getSymbol(), withdrawal.getDay(), withdrawal.getStart(), labels);
            end = now;
        } else if (event instanceof Stall stall) {
            labels.put("alertname", "FeplsStalled").put("symbol", stall.status().getSymbol());
        } else if (event instanceof BookTrouble) {
            labels.put("alertname", "FeplsBookTrouble");
        } else if (event instanceof Outage outage) {
            labels.put("alertname", "FeplsOutage").put("cause", outage.cause());
        } else {
            labels.put("alertname", "FeplsTest");
        }
        if (event instanceof Fault fault) {
            end = fault.isOver() ? now : now.plus(FAULT_LIFE);
        }
        // An earlier start would skip group_wait, and a missing one is taken to be the end.
        return json.put("startsAt", now.toString()).put("endsAt", end.toString());
    }

    /** A reminder keeps the end that the alert was first given. */
    private Instant endOf(Alert alert, Instant now) {
        Firing known = firing.get(alert.id());
        return known == null
                ? Collections.max(List.of(
                        now.plus(SHORTEST_LIFE),
                        Objects.requireNonNullElse(alert.breach().end(), now)))
                : Collections.max(List.of(now, known.end()));
    }

    /** An alert that is raised again has labels of its own, so that the withdrawal before it cannot end it. */
    private static void label(
            LevelEvent alert, String symbol, LocalDate day, @Nullable Instant start, ObjectNode labels) {
        AlertId id = AlertId.parse(alert.alertId());
        boolean isOfBook = alert.target().orElseThrow().isBook();
        Period period = isOfBook ? Period.DAY : Measure.parse(alert.measure()).period();
        labels.put("alertname", "FeplsBreach")
                .put("measure", alert.measure())
                .put("level", BigDecimal.valueOf(alert.level()).toPlainString())
                .put("multiple", id.multiple())
                .put("period", period.nameOf(day, start));
        if (!isOfBook) {
            labels.put("symbol", symbol);
        }
        if (!id.again().isEmpty()) {
            labels.put("again", id.again());
        }
    }
}
