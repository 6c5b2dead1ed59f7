package org.fepls.delivery;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fepls.avro.Withdrawal;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.LevelEvent;
import org.fepls.delivery.internal.event.Withdrawn;
import org.fepls.delivery.internal.route.Destination;
import org.fepls.delivery.internal.route.Rehearsal;
import org.fepls.display.AnyBreach;
import org.fepls.display.SentLine;
import org.fepls.display.Target;

/** A backtest's alerts and withdrawals, as the events that a watch would have read. */
final class AlertHistory {

    private final SortedMap<Instant, List<LevelEvent>> byMinute = new TreeMap<>();

    AlertHistory(List<AnyBreach> breaches, List<Withdrawal> withdrawals) {
        Map<String, Alert> alerts = new HashMap<>();
        for (AnyBreach breach : breaches) {
            Alert alert = new Alert(breach, breach.minute().plusSeconds(60));
            alerts.put(alert.id(), alert);
            add(breach.minute(), alert);
        }
        for (Withdrawal withdrawal : withdrawals) {
            withdrawal
                    .getAlertIds()
                    .forEach(id ->
                            add(withdrawal.getTakenBackAt(), new Withdrawn(withdrawal, id, alerts.get(id), false)));
        }
        // A backtest's threads give their results in no fixed order.
        byMinute.values().forEach(events -> events.sort(Comparator.comparing(LevelEvent::id)));
    }

    List<SentLine> sentTo(Destination destination, Collection<String> pairs) {
        long pairCount = pairs.stream()
                .map(Target::pair)
                .filter(destination.filter()::covers)
                .count();
        return Rehearsal.of(destination, byMinute, (int) pairCount);
    }

    private void add(Instant minute, LevelEvent event) {
        byMinute.computeIfAbsent(minute, unused -> new ArrayList<>()).add(event);
    }
}
