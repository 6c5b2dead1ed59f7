package org.fepls.report.run;

import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fepls.avro.Bound;
import org.fepls.display.AnyBreach;
import org.fepls.report.run.WatchedPeriod.Standing;

/** All the periods of one subject that are known, by their outcomes, their alerts or the latest status. */
final class BoundHistory {
    private final Subject subject;
    private final SortedMap<Instant, WatchedPeriod> periods = new TreeMap<>();
    private final SortedMap<Instant, BrokenBound> breaches = new TreeMap<>();

    /** The outcome of such a period holds the bad print. */
    private final Set<Instant> withBadPrints = new HashSet<>();

    private BoundHistory(Subject subject) {
        this.subject = subject;
    }

    static BoundHistory of(PairResults pair) {
        Subject subject = Subject.of(pair);
        BoundHistory history = new BoundHistory(subject);
        pair.outcomes()
                .forEach(one -> history.addOutcome(
                        subject.place(one.getDay(), one.getStart()), one.getBounds(), one.getRealized()));
        WatchedPeriod.open(pair).ifPresent(history::add);
        pair.withdrawnAlerts()
                .forEach(alert -> history.withBadPrints.add(subject.place(alert.getDay(), alert.getStart())));
        pair.alerts().stream()
                .filter(alert -> pair.withdrawnAt(alert).isEmpty())
                .forEach(alert -> history.addAlert(
                        AnyBreach.of(alert),
                        new Bound(alert.getLevel(), alert.getValueAtRisk(), alert.getExpectedShortfall())));
        return history;
    }

    static BoundHistory of(BookResults book) {
        Subject subject = Subject.of(book);
        BoundHistory history = new BoundHistory(subject);
        book.outcomes()
                .forEach(one -> history.addOutcome(
                        subject.place(one.getDay(), one.getStart()), one.getBounds(), one.getRealized()));
        WatchedPeriod.open(book).ifPresent(history::add);
        book.withdrawnAlerts()
                .forEach(alert -> history.withBadPrints.add(subject.place(alert.getDay(), alert.getStart())));
        book.alerts().stream()
                .filter(alert -> book.withdrawnAt(alert).isEmpty())
                .forEach(alert -> history.addAlert(
                        AnyBreach.of(alert),
                        new Bound(alert.getLevel(), alert.getValueAtRisk(), alert.getExpectedShortfall())));
        return history;
    }

    Subject subject() {
        return subject;
    }

    /** Returns the periods, oldest first. */
    List<WatchedPeriod> periods() {
        SortedMap<Instant, WatchedPeriod> all = new TreeMap<>(periods);
        breaches.forEach((place, breach) -> all.putIfAbsent(place, breach.period()));
        return List.copyOf(all.values());
    }

    List<BrokenBound> worst(int count) {
        return breaches.values().stream()
                .sorted(BrokenBound.WORST_FIRST)
                .limit(count)
                .toList();
    }

    private void addOutcome(Instant place, List<Bound> bounds, double realized) {
        add(new WatchedPeriod(subject, place, bounds, realized, Standing.TESTED));
    }

    private void add(WatchedPeriod period) {
        periods.put(period.place(), period);
    }

    /** Takes a period's alerts lowest first. A book that has traded has alerts on other holdings than its outcome. */
    private void addAlert(AnyBreach alert, Bound bound) {
        Instant place = subject.place(alert.day(), alert.start());
        WatchedPeriod whole = periods.get(place);
        boolean isOfSameMove = whole != null && whole.bounds().contains(bound) && !withBadPrints.contains(place);
        double size = Math.max(Math.abs(alert.change()), whole != null && isOfSameMove ? whole.size() : 0);
        Standing standing = whole == null ? Standing.THIN : whole.standing();
        BrokenBound earlier = breaches.get(place);
        Instant minute =
                earlier != null && earlier.bound().getLevel() == bound.getLevel() ? earlier.minute() : alert.minute();
        breaches.put(
                place,
                new BrokenBound(
                        new WatchedPeriod(subject, place, List.of(bound), size, standing),
                        bound,
                        minute,
                        isOfSameMove));
    }
}
