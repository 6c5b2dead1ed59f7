package org.fepls.dashboard;

import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.display.AnyBreach;
import org.fepls.display.Target;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;

/** The latest status of each pair and book, and the latest alerts. It keeps nothing for its readers, who each hold a version. */
final class Board {
    /** For each measure. */
    static final int ALERTS_KEPT = 100;

    private static final Comparator<AnyBreach> NEWEST_FIRST =
            Comparator.comparing(AnyBreach::minute).reversed().thenComparing(AnyBreach::id);

    private final Supplier<List<Warning>> currentWarnings;
    private final Map<String, PairRows> pairs = new HashMap<>();
    private final Map<String, FollowedBook> books = new TreeMap<>();
    private final Map<Topic<?>, TreeSet<AnyBreach>> alerts = new HashMap<>();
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

    /**
     * All books, for programs.
     *
     * @param alerts the highest of each move, newest first
     * @param withdrawn the ids of those that came from a bad print
     */
    record AllBooks(Kafka kafka, List<BookStatus> books, List<LossBreach> alerts, Set<String> withdrawn) {}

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

    synchronized void put(BookStatus status, StatusRow.Place place) {
        books.computeIfAbsent(status.getBook(), unused -> new FollowedBook(status, place))
                .update(status, place, ++version);
    }

    synchronized void removeBook(String book) {
        books.remove(book);
        removalVersion = ++version;
    }

    void add(Measure measure, Breach alert) {
        keep(Topic.BREACHES.of(measure), AnyBreach.of(alert));
    }

    void add(LossBreach alert) {
        keep(Topic.LOSS_BREACHES, AnyBreach.of(alert));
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
                .filter(withdrawal -> Target.of(withdrawal).equals(Target.pair(pair)))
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

    synchronized AllBooks allBooks() {
        List<AnyBreach> latest = alertsOf(Topic.LOSS_BREACHES::equals);
        return new AllBooks(
                kafka,
                books.values().stream().map(FollowedBook::status).toList(),
                AnyBreach.sources(LossBreach.class, latest),
                withdrawnAmong(latest));
    }

    synchronized Optional<FollowedBook.Today> today(String book) {
        List<AnyBreach> latest = alertsOf(Topic.LOSS_BREACHES::equals);
        Set<String> withdrawn = withdrawnAmong(latest);
        List<AnyBreach> standing =
                latest.stream().filter(alert -> !withdrawn.contains(alert.id())).toList();
        return Optional.ofNullable(books.get(book))
                .map(row -> row.today(AnyBreach.sources(LossBreach.class, standing)));
    }

    synchronized Optional<List<StatusRow.Place>> places(String book) {
        return Optional.ofNullable(books.get(book)).map(FollowedBook::places);
    }

    /** Returns the changes to one measure after a version, or everything for 0. */
    Update<PairStatus, Breach> since(long seenVersion, Measure measure) {
        return since(seenVersion, topic -> topic == Topic.BREACHES.of(measure), false)
                .map(
                        changed -> changed.stream()
                                .flatMap(rows ->
                                        Stream.ofNullable(rows.byMeasure().get(measure)))
                                .map(StatusRow::status)
                                .toList(),
                        (latest, withdrawn) -> AnyBreach.sources(Breach.class, latest));
    }

    /** Returns the changes to all measures, as the page shows them. */
    Update<PairLine, AlertLine> linesSince(long seenVersion) {
        return since(seenVersion, topic -> true, true)
                .map(changed -> changed.stream().map(PairRows::line).toList(), AlertLine::of);
    }

    private synchronized Update<PairRows, AnyBreach> since(
            long seenVersion, Predicate<Topic<?>> alertTopics, boolean withBooks) {
        List<Warning> current = currentWarnings.get();
        if (!current.equals(warnings)) {
            warnings = current;
            version++;
        }
        boolean complete = seenVersion < removalVersion;
        List<PairRows> changed = pairs.values().stream()
                .filter(rows -> complete || rows.version() > seenVersion)
                .toList();
        List<BookLine> changedBooks = books.values().stream()
                .filter(row -> withBooks && (complete || row.version() > seenVersion))
                .map(FollowedBook::line)
                .toList();
        List<AnyBreach> latest = seenVersion < alertsVersion ? alertsOf(alertTopics) : null;
        return new Update<>(
                version,
                Instant.now(),
                kafka,
                complete,
                changed,
                changedBooks,
                latest,
                latest == null ? null : withdrawnAmong(latest),
                warnings);
    }

    private Set<String> withdrawnAmong(List<AnyBreach> shown) {
        Set<String> ids = shown.stream().map(AnyBreach::id).collect(Collectors.toSet());
        return withdrawals.stream()
                .flatMap(withdrawal -> withdrawal.getAlertIds().stream())
                .filter(ids::contains)
                .collect(Collectors.toSet());
    }

    private List<AnyBreach> alertsOf(Predicate<Topic<?>> topics) {
        return alerts.entrySet().stream()
                .filter(kept -> topics.test(kept.getKey()))
                .flatMap(kept -> kept.getValue().stream())
                .sorted(NEWEST_FIRST)
                .toList();
    }

    /** Keeps one alert of a topic for each move: that of the highest level and multiple. */
    private synchronized void keep(Topic<?> topic, AnyBreach alert) {
        TreeSet<AnyBreach> kept = alerts.computeIfAbsent(topic, unused -> new TreeSet<>(NEWEST_FIRST));
        if (alert.isHighest() && kept.add(alert)) {
            alertsVersion = ++version;
            if (kept.size() > ALERTS_KEPT) {
                kept.pollLast();
            }
        }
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
