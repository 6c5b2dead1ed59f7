package org.fepls.dashboard;

import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.Breach;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.schemas.Measure;

/** The latest status of each pair and the latest alerts. It keeps nothing for its readers, who each hold a version. */
final class Board {
    /** For each measure. */
    static final int ALERTS_KEPT = 100;

    private static final Comparator<Breach> NEWEST_FIRST =
            Comparator.comparing(Breach::getMinute).reversed().thenComparing(Breach::getId);

    private final Supplier<List<Warning>> currentWarnings;
    private final Map<String, PairRows> pairs = new HashMap<>();
    private final Map<Measure, TreeSet<Breach>> alerts = new EnumMap<>(Measure.class);
    private final TreeSet<Withdrawal> withdrawals = new TreeSet<>(Comparator.comparing(Withdrawal::getTakenBackAt)
            .thenComparing(withdrawal -> withdrawal.getAlertIds().toString()));
    private List<Warning> warnings = List.of();
    private Kafka kafka = Kafka.CATCHING_UP;
    private long version = 1;
    private long alertsVersion = version;
    private long removalVersion = version;

    /** How far the board can be trusted. */
    enum Kafka {
        CATCHING_UP,
        LIVE,
        UNREACHABLE
    }

    /** The warnings are asked for, since the thread that fills the board may be the one that is held up. */
    Board(Supplier<List<Warning>> currentWarnings) {
        this.currentWarnings = currentWarnings;
    }

    synchronized void put(StatusRow row) {
        change(row.status().getPair(), rows -> rows.merge(row.measure(), row, StatusRow::merge));
    }

    synchronized void remove(String pair, Measure measure) {
        change(pair, rows -> rows.remove(measure));
        removalVersion = version;
    }

    /** Keeps one alert of a measure for each move: that of the highest level and multiple. */
    synchronized void add(Measure measure, Breach alert) {
        TreeSet<Breach> kept = alerts.computeIfAbsent(measure, unused -> new TreeSet<>(NEWEST_FIRST));
        if (alert.getLevel() == alert.getHighestLevel()
                && alert.getMultiple() == alert.getHighestMultiple()
                && kept.add(alert)) {
            alertsVersion = ++version;
            if (kept.size() > ALERTS_KEPT) {
                kept.pollLast();
            }
        }
    }

    /** It may come before its alerts, which other topics hold. */
    synchronized void add(Withdrawal withdrawal) {
        withdrawals.add(withdrawal);
        alertsVersion = ++version;
        if (withdrawals.size() > ALERTS_KEPT * Measure.values().length) {
            withdrawals.pollFirst();
        }
    }

    synchronized List<Withdrawal> withdrawalsOf(String pair) {
        return withdrawals.stream()
                .filter(withdrawal -> withdrawal.getPair().equals(pair))
                .toList();
    }

    synchronized void set(Kafka state) {
        if (state != kafka) {
            kafka = state;
            version++;
        }
    }

    synchronized Optional<PairRows> rows(String pair) {
        return Optional.ofNullable(pairs.get(pair));
    }

    /** Returns the changes to one measure after a version, or everything for 0. */
    Update<PairStatus, Breach> since(long seenVersion, Measure measure) {
        return since(seenVersion, Set.of(measure))
                .map(
                        changed -> changed.stream()
                                .flatMap(rows ->
                                        Stream.ofNullable(rows.byMeasure().get(measure)))
                                .map(StatusRow::status)
                                .toList(),
                        (latest, withdrawn) -> latest);
    }

    /** Returns the changes to all measures, as the page shows them. */
    Update<PairLine, AlertLine> linesSince(long seenVersion) {
        return since(seenVersion, EnumSet.allOf(Measure.class))
                .map(changed -> changed.stream().map(PairRows::line).toList(), AlertLine::of);
    }

    private synchronized Update<PairRows, Breach> since(long seenVersion, Set<Measure> alertMeasures) {
        List<Warning> current = currentWarnings.get();
        if (!current.equals(warnings)) {
            warnings = current;
            version++;
        }
        boolean complete = seenVersion < removalVersion;
        List<PairRows> changed = pairs.values().stream()
                .filter(rows -> complete || rows.version() > seenVersion)
                .toList();
        List<Breach> latest = seenVersion < alertsVersion ? alertsOf(alertMeasures) : null;
        return new Update<>(
                version,
                Instant.now(),
                kafka,
                complete,
                changed,
                latest,
                latest == null ? null : withdrawnAmong(latest),
                warnings);
    }

    private Set<String> withdrawnAmong(List<Breach> shown) {
        Set<String> ids = shown.stream().map(Breach::getId).collect(Collectors.toSet());
        return withdrawals.stream()
                .flatMap(withdrawal -> withdrawal.getAlertIds().stream())
                .filter(ids::contains)
                .collect(Collectors.toSet());
    }

    private List<Breach> alertsOf(Set<Measure> measures) {
        return alerts.entrySet().stream()
                .filter(kept -> measures.contains(kept.getKey()))
                .flatMap(kept -> kept.getValue().stream())
                .sorted(NEWEST_FIRST)
                .toList();
    }

    /** Changes a copy, since readers keep what they were given. */
    private void change(String pair, Consumer<Map<Measure, StatusRow>> edit) {
        Map<Measure, StatusRow> rows = new EnumMap<>(Measure.class);
        PairRows before = pairs.remove(pair);
        if (before != null) {
            rows.putAll(before.byMeasure());
        }
        edit.accept(rows);
        version++;
        if (!rows.isEmpty()) {
            pairs.put(pair, new PairRows(rows, version));
        }
    }
}
