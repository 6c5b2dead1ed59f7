package org.fepls.dashboard;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fepls.avro.Withdrawal;
import org.fepls.display.AnyBreach;
import org.fepls.display.Target;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;

/** The latest alerts of each topic, and the latest withdrawals. The board guards it. */
final class LatestAlerts {
    /** For each measure. */
    static final int KEPT = 100;

    static final Comparator<AnyBreach> NEWEST_FIRST =
            Comparator.comparing(AnyBreach::minute).reversed().thenComparing(AnyBreach::id);

    private final Map<Topic<?>, TreeSet<AnyBreach>> byTopic = new HashMap<>();
    private final TreeSet<Withdrawal> withdrawals = new TreeSet<>(Comparator.comparing(Withdrawal::getTakenBackAt)
            .thenComparing(withdrawal -> withdrawal.getAlertIds().toString()));

    /** Keeps one alert of a topic for each move, that of the highest level and multiple, and tells whether it is new. */
    boolean add(Topic<?> topic, AnyBreach alert) {
        TreeSet<AnyBreach> kept = byTopic.computeIfAbsent(topic, unused -> new TreeSet<>(NEWEST_FIRST));
        boolean isNew = alert.isHighest() && kept.add(alert);
        if (kept.size() > KEPT) {
            kept.pollLast();
        }
        return isNew;
    }

    /** It may come before its alerts, which other topics hold. */
    void add(Withdrawal withdrawal) {
        withdrawals.add(withdrawal);
        if (withdrawals.size() > KEPT * Measure.values().length) {
            withdrawals.pollFirst();
        }
    }

    /** Returns those of some topics, newest first. */
    List<AnyBreach> of(Predicate<Topic<?>> topics) {
        return byTopic.entrySet().stream()
                .filter(kept -> topics.test(kept.getKey()))
                .flatMap(kept -> kept.getValue().stream())
                .sorted(NEWEST_FIRST)
                .toList();
    }

    List<Withdrawal> withdrawalsOf(Target target) {
        return withdrawals.stream()
                .filter(withdrawal -> Target.of(withdrawal).equals(target))
                .toList();
    }

    Set<String> withdrawnAmong(List<AnyBreach> alerts) {
        Set<String> ids = alerts.stream().map(AnyBreach::id).collect(Collectors.toSet());
        return withdrawals.stream()
                .flatMap(withdrawal -> withdrawal.getAlertIds().stream())
                .filter(ids::contains)
                .collect(Collectors.toSet());
    }
}
