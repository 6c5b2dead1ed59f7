package org.fepls.stream.pair;

import java.time.Instant;
import java.util.List;
import org.fepls.schemas.Measure;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Session;
import org.fepls.stream.internal.Alarm;

/** Checks one measure's peaks against its forecasts: raises alerts, and withdraws those of bad prints. */
final class Alerter {
    private final MeasureHead head;
    private final MeasureRecords records;
    private final boolean hasMultiples;

    Alerter(Measure measure, MeasureHead head, MeasureRecords records) {
        this.head = head;
        this.records = records;
        hasMultiples = measure != Measure.JUMP;
    }

    /** Checks the period's peaks, and tells whether anything was published. To check the last again does nothing. */
    boolean check(ResponsePeriod period, PeriodWatch watch) {
        boolean hasPublished = false;
        for (DayEvent.Peak peak : period.peaks()) {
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
        if (alarms.isEmpty()) {
            return false;
        }
        List<String> ids =
                alarms.stream().map(alarm -> records.id(period, watch, alarm)).toList();
        Instant raisedAt = watch.raised().withdraw(alarms, standingSize);
        records.withdrawal(period, ids, alarms.get(alarms.size() - 1).risk().level(), raisedAt, takingBack);
        return true;
    }

    private List<Alarm> alarmsBetween(PeriodWatch watch, double sizeBefore, double size) {
        PeriodForecast forecast = watch.forecast();
        return forecast == null ? List.of() : Alarm.between(sizeBefore, size, forecast.risks(), hasMultiples);
    }
}
