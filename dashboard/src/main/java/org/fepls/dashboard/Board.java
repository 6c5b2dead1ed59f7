package org.fepls.dashboard;

import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Mute;
import org.fepls.avro.Outcome;
import org.fepls.avro.Outlook;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.display.AnyBreach;
import org.fepls.display.Mutes;
import org.fepls.display.Target;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;
import org.jspecify.annotations.Nullable;

/** The latest status of each pair and book, and the latest alerts. It keeps nothing for its readers, who each hold a version. */
final class Board {
    private final Supplier<List<Warning>> currentWarnings;
    private final Map<String, PairRows> pairs = new HashMap<>();
    private final Map<String, FollowedBook> books = new TreeMap<>();
    private final Map<Target, Map<String, Outlook>> outlooks = new HashMap<>();
    private LatestAlerts alerts = new LatestAlerts();
    private Mutes mutes = new Mutes();
    private List<Mute> mutesInForce = List.of();
    private @Nullable Playback playback;
    private List<Warning> warnings = List.of();
    private Kafka kafka = Kafka.CATCHING_UP;
    private long version = 1;
    private long alertsVersion = version;

    /** A reader that has seen less needs all the lines again. */
    private long completeVersion = version;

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

    /** Forgets all that was read, since the topics have been made anew. */
    synchronized void clear() {
        pairs.clear();
        books.clear();
        outlooks.clear();
        alerts = new LatestAlerts();
        mutes = new Mutes();
        completeVersion = ++version;
        alertsVersion = version;
    }

    synchronized void put(StatusRow row) {
        String pair = row.status().getPair();
        pairs.put(pair, pairs.getOrDefault(pair, PairRows.NONE).with(row, ++version));
    }

    /** It may come before the pair's status, which another topic holds. */
    synchronized void put(Outcome outcome) {
        pairs.put(
                outcome.getPair(),
                pairs.getOrDefault(outcome.getPair(), PairRows.NONE).with(outcome, ++version));
    }

    synchronized void remove(String pair, Measure measure) {
        completeVersion = ++version;
        PairRows left = pairs.getOrDefault(pair, PairRows.NONE).without(measure, version);
        pairs.compute(pair, (unused, before) -> left.hasStatus() ? left : null);
        outlooks.remove(Target.pair(pair));
    }

    synchronized void put(BookStatus status, StatusRow.Place place) {
        books.computeIfAbsent(status.getBook(), unused -> new FollowedBook()).update(status, place, ++version);
    }

    synchronized void put(LossOutcome outcome) {
        books.computeIfAbsent(outcome.getBook(), unused -> new FollowedBook()).update(outcome, ++version);
    }

    synchronized void removeBook(String book) {
        books.remove(book);
        outlooks.remove(Target.book(book));
        completeVersion = ++version;
    }

    synchronized void put(Outlook outlook) {
        boolean isOfBook = outlook.getMeasure().equals(Books.MEASURE);
        outlooks.computeIfAbsent(
                        isOfBook ? Target.book(outlook.getPair()) : Target.pair(outlook.getPair()),
                        unused -> new TreeMap<>())
                .put(outlook.getHorizon() + "/" + outlook.getMeasure(), outlook);
    }

    /** Returns the latest of each horizon and measure. */
    synchronized List<Outlook> outlooksOf(Target target) {
        return List.copyOf(outlooks.getOrDefault(target, Map.of()).values());
    }

    void add(Measure measure, Breach alert) {
        keep(Topic.BREACHES.of(measure), AnyBreach.of(alert));
    }

    void add(LossBreach alert) {
        keep(Topic.LOSS_BREACHES, AnyBreach.of(alert));
    }

    synchronized void add(Withdrawal withdrawal) {
        alerts.add(withdrawal);
        alertsVersion = ++version;
    }

    synchronized List<Withdrawal> withdrawalsOf(Target target) {
        return alerts.withdrawalsOf(target);
    }

    synchronized void put(Mute mute) {
        mutes.accept(mute);
    }

    synchronized void set(Playback state) {
        playback = state;
        version++;
    }

    synchronized void set(Kafka state) {
        if (state != kafka) {
            kafka = state;
            version++;
        }
    }

    synchronized Optional<PairRows> rows(String pair) {
        return Optional.ofNullable(pairs.get(pair)).filter(PairRows::hasStatus);
    }

    synchronized AllBooks allBooks() {
        List<AnyBreach> latest = alerts.of(Topic.LOSS_BREACHES::equals);
        return new AllBooks(
                kafka,
                books.values().stream()
                        .filter(FollowedBook::hasStatus)
                        .map(FollowedBook::status)
                        .toList(),
                AnyBreach.sources(LossBreach.class, latest),
                alerts.withdrawnAmong(latest));
    }

    synchronized Optional<FollowedBook.Today> today(String book) {
        List<AnyBreach> latest = alerts.of(Topic.LOSS_BREACHES::equals);
        Set<String> withdrawn = alerts.withdrawnAmong(latest);
        List<AnyBreach> standing =
                latest.stream().filter(alert -> !withdrawn.contains(alert.id())).toList();
        return book(book)
                .map(row -> row.today(AnyBreach.sources(LossBreach.class, standing), outlooksOf(Target.book(book))));
    }

    synchronized Optional<List<StatusRow.Place>> places(String book) {
        return book(book).map(FollowedBook::places);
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
                .map(
                        changed -> changed.stream()
                                .map(PairRows::line)
                                .map(line -> line.with(muteOf(Target.pair(line.name()))))
                                .toList(),
                        AlertLine::of);
    }

    private synchronized Update<PairRows, AnyBreach> since(
            long seenVersion, Predicate<Topic<?>> alertTopics, boolean withBooks) {
        List<Warning> current = currentWarnings.get();
        if (!current.equals(warnings)) {
            warnings = current;
            version++;
        }
        List<Mute> inForce = mutes.at(Instant.now());
        if (!inForce.equals(mutesInForce)) {
            // A pattern may name any line.
            mutesInForce = inForce;
            completeVersion = ++version;
        }
        boolean complete = seenVersion < completeVersion;
        List<PairRows> changed = pairs.values().stream()
                .filter(rows -> rows.hasStatus() && (complete || rows.version() > seenVersion))
                .toList();
        List<BookLine> changedBooks = books.values().stream()
                .filter(row -> withBooks && row.hasStatus() && (complete || row.version() > seenVersion))
                .map(FollowedBook::line)
                .map(line -> line.with(muteOf(Target.book(line.name()))))
                .toList();
        List<AnyBreach> latest = seenVersion < alertsVersion ? alerts.of(alertTopics) : null;
        return new Update<>(
                version,
                Instant.now(),
                kafka,
                playback,
                complete,
                changed,
                changedBooks,
                latest,
                latest == null ? null : alerts.withdrawnAmong(latest),
                warnings);
    }

    private synchronized void keep(Topic<?> topic, AnyBreach alert) {
        if (alerts.add(topic, alert)) {
            alertsVersion = ++version;
        }
    }

    private synchronized List<Remark> muteOf(Target target) {
        return mutes.until(target, Instant.now()).map(Remark::mutedUntil).stream()
                .toList();
    }

    private Optional<FollowedBook> book(String name) {
        return Optional.ofNullable(books.get(name)).filter(FollowedBook::hasStatus);
    }
}
