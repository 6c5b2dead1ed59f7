package org.fepls.stream.pair;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.fepls.schemas.Measure;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Heard;
import org.fepls.stream.day.Session;
import org.fepls.stream.internal.Alarm;
import org.jspecify.annotations.Nullable;

/**
 * Checks one measure's peaks against its forecasts: raises alerts, and withdraws those of bad prints. A past that is gone
 * through again raises none, until it reaches what was {@link Told}.
 */
final class Alerter {
    static final char TOLD_KIND = 'a';

    private final MeasureHead head;
    private final PeriodMatcher periods;
    private final StoredValue<Told> storedTold;
    private final MeasureRecords records;
    private final boolean hasMultiples;

    Alerter(MeasureStore store, MeasureHead head, PeriodMatcher periods, MeasureRecords records) {
        this.periods = periods;
        storedTold = store.value(TOLD_KIND, Told::writeTo, Told::readFrom);
        this.head = head;
        this.records = records;
        hasMultiples = records.measure() != Measure.JUMP;
    }

    /** Checks the period's peaks, and tells whether anything was published. To check the last again does nothing. */
    boolean check(ResponsePeriod period, PeriodWatch watch) {
        Told told = storedTold.read().orElse(null);
        if (told == null) {
            return check(period.peaks(), period, watch);
        }
        Instant until = told.until(records.symbol());
        List<DayEvent.Peak> peaks = period.peaks();
        int oldCount = 0;
        if (period.session().start().equals(told.from()) && told.watch() != null) {
            oldCount = (int) peaks.stream()
                    .takeWhile(peak -> !peak.minute().isAfter(until))
                    .count();
            if (oldCount == peaks.size() && !period.closed() && told.isAheadOf(head, records.symbol())) {
                return false;
            }
            settle(period, watch, told.watch(), oldCount == 0 ? null : peaks.get(oldCount - 1));
        } else if (period.session().start().isBefore(told.from())) {
            return false;
        }
        storedTold.delete();
        check(peaks.subList(oldCount, peaks.size()), period, watch);
        return true;
    }

    /** Notes what has been told, before the pair begins afresh. One symbol may never come back. */
    void keepTold(@Nullable String forgotten) {
        storedTold
                .read()
                .or(() -> Told.of(head, periods))
                .ifPresent(told -> storedTold.write(forgotten == null ? told : told.without(forgotten)));
    }

    /** Tells whether the pair is going through its past again. */
    boolean isBehindTold() {
        return storedTold.read().filter(told -> told.isAheadOf(head)).isPresent();
    }

    /** Withdraws the period's alerts that its new prices and bounds do not bear out, and raises those that it lacks. */
    private void settle(ResponsePeriod period, PeriodWatch watch, PeriodWatch before, DayEvent.@Nullable Peak peak) {
        List<Alarm> raised = alarmsBetween(before, 0, before.raised().size());
        List<Alarm> earned = peak == null ? List.of() : alarmsBetween(watch, 0, peak.size());
        List<Alarm> wrong = without(raised, earned);
        if (!wrong.isEmpty()) {
            Heard now = requireNonNull(head.progress.get(records.symbol())).heard();
            double standingSize =
                    Math.nextDown(wrong.get(0).multiple() * wrong.get(0).risk().valueAtRisk());
            withdraw(
                    period.session(),
                    before,
                    wrong,
                    standingSize,
                    new DayEvent.Peak(now.minute(), 0, now.receivedAt()));
        }
        watch.raised().countWithdrawalsOf(before.raised());
        if (peak != null && !earned.isEmpty()) {
            watch.raised().add(peak.minute(), peak.size());
            List<Alarm> missed = without(earned, raised);
            if (!missed.isEmpty()) {
                records.breaches(period, watch, peak, missed);
            }
        }
    }

    private static List<Alarm> without(List<Alarm> alarms, List<Alarm> others) {
        Set<String> labels = others.stream().map(Alarm::label).collect(Collectors.toSet());
        return alarms.stream().filter(alarm -> !labels.contains(alarm.label())).toList();
    }

    private boolean check(List<DayEvent.Peak> peaks, ResponsePeriod period, PeriodWatch watch) {
        boolean hasPublished = false;
        for (DayEvent.Peak peak : peaks) {
            Instant printMinute = peak.takesBackFrom();
            if (printMinute != null) {
                MeasureHead.Finished before = head.finished;
                if (before != null && printMinute.isBefore(before.session().end())) {
                    double standing = before.watch().raised().sizeBefore(printMinute);
                    withdraw(before.session(), before.watch(), standing, peak);
                }
                hasPublished |= withdraw(period.session(), watch, peak.size(), peak);
            }
            List<Alarm> alarms = alarmsBetween(watch, watch.raised().size(), peak.size());
            if (!alarms.isEmpty()) {
                watch.raised().add(peak.minute(), peak.size());
                records.breaches(period, watch, peak, alarms);
                hasPublished = true;
            }
        }
        return hasPublished;
    }

    private boolean withdraw(Session period, PeriodWatch watch, double standingSize, DayEvent.Peak takingBack) {
        List<Alarm> alarms = alarmsBetween(watch, standingSize, watch.raised().size());
        if (!alarms.isEmpty()) {
            withdraw(period, watch, alarms, standingSize, takingBack);
        }
        return !alarms.isEmpty();
    }

    private void withdraw(
            Session period, PeriodWatch watch, List<Alarm> alarms, double standingSize, DayEvent.Peak takingBack) {
        List<String> ids =
                alarms.stream().map(alarm -> records.id(period, watch, alarm)).toList();
        Instant raisedAt = watch.raised().withdraw(alarms, standingSize);
        records.withdrawal(period, ids, alarms.get(alarms.size() - 1).risk().level(), raisedAt, takingBack);
    }

    private List<Alarm> alarmsBetween(PeriodWatch watch, double sizeBefore, double size) {
        PeriodForecast forecast = watch.forecast();
        return forecast == null ? List.of() : Alarm.between(sizeBefore, size, forecast.risks(), hasMultiples);
    }
}
