package org.fepls.delivery.internal.source;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.fepls.avro.Withdrawal;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.MeasureChoice;
import org.fepls.delivery.internal.event.Withdrawn;

/** Holds withdrawals until their alerts have been read, since those come from other topics. */
final class Withdrawals {
    private static final int ALERTS_REMEMBERED = 4096;

    /** An alert that has not come by then lies before the place where reading began. */
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

    private final Map<String, Alert> latestAlerts = new LinkedHashMap<>();
    private final Deque<Waiting> waiting = new ArrayDeque<>();

    private record Waiting(ConsumerRecord<?, ?> source, Withdrawal withdrawal, Countdown patience) {}

    void remember(Alert alert) {
        latestAlerts.put(alert.id(), alert);
        if (latestAlerts.size() > ALERTS_REMEMBERED) {
            latestAlerts.remove(latestAlerts.keySet().iterator().next());
        }
    }

    void hold(ConsumerRecord<?, ?> source, Withdrawal withdrawal) {
        if (MeasureChoice.LABELS.contains(withdrawal.getMeasure())) {
            waiting.add(new Waiting(source, withdrawal, new Countdown().start(LONGEST_WAIT)));
        }
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Returns those whose turn has come. Only now do they count as read, so a restart does not lose one that waits. */
    List<NumberedEvent> release(Place place) {
        List<NumberedEvent> released = new ArrayList<>();
        while (!waiting.isEmpty() && isDue(waiting.element())) {
            Waiting next = waiting.remove();
            ConsumerRecord<?, ?> source = next.source();
            long number = place.read(new TopicPartition(source.topic(), source.partition()), source.offset(), true);
            next.withdrawal().getAlertIds().forEach(id -> released.add(new NumberedEvent(number, eventOf(next, id))));
        }
        return released;
    }

    private boolean isDue(Waiting held) {
        return held.patience().isOver()
                || latestAlerts.keySet().containsAll(held.withdrawal().getAlertIds());
    }

    private Withdrawn eventOf(Waiting held, String alertId) {
        Alert alert = latestAlerts.get(alertId);
        boolean isBackfill = alert == null
                ? Alert.isLongPast(
                        held.withdrawal().getTakenBackAt(),
                        Instant.ofEpochMilli(held.source().timestamp()))
                : alert.isBackfill();
        return new Withdrawn(held.withdrawal(), alertId, alert, isBackfill);
    }
}
