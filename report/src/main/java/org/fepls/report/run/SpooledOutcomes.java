package org.fepls.report.run;

import java.time.Instant;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.fepls.avro.Bound;
import org.fepls.avro.Outcome;
import org.fepls.report.output.Spool;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** The outcomes of one measure of one pair. They are kept on disk, since years of hours would fill the heap. */
final class SpooledOutcomes {
    private final String pair;
    private final Measure measure;
    private final Spool.Series<Outcome> series;
    private final Comparator<Outcome> byPeriod;
    private @Nullable Outcome latest;
    private int count;

    /** Whether a period has come again or out of order, as after late minutes. */
    private boolean hasCorrections;

    SpooledOutcomes(String pair, Measure measure, Spool spool) {
        this.pair = pair;
        this.measure = measure;
        series = spool.series(SpooledOutcomes::write, this::read);
        byPeriod = measure.period() == Period.DAY
                ? Comparator.comparing(Outcome::getDay)
                : Comparator.comparing(Outcome::getStart);
    }

    void add(Outcome outcome) {
        series.add(outcome);
        if (latest == null || byPeriod.compare(outcome, latest) > 0) {
            latest = outcome;
            count++;
        } else {
            hasCorrections = true;
        }
    }

    /** Returns the last outcome of each period, oldest first. */
    List<Outcome> all() {
        if (!hasCorrections) {
            return series.values().toList();
        }
        SortedMap<Outcome, Outcome> lastOfEach = new TreeMap<>(byPeriod);
        series.values().forEach(outcome -> lastOfEach.put(outcome, outcome));
        return List.copyOf(lastOfEach.values());
    }

    int count() {
        return hasCorrections ? all().size() : count;
    }

    boolean endsWith(LocalDate day, Instant start) {
        Period period = measure.period();
        return latest != null && period.nameOf(day, start).equals(period.nameOf(latest.getDay(), latest.getStart()));
    }

    private static void write(Outcome outcome, StateWriter out) {
        out.date(outcome.getDay())
                .text(outcome.getModel())
                .int32(outcome.getK())
                .float64(outcome.getScore())
                .list(
                        outcome.getBounds(),
                        (bound, to) -> to.float64(bound.getLevel())
                                .float64(bound.getValueAtRisk())
                                .float64(bound.getExpectedShortfall()))
                .float64(outcome.getRealized())
                .optional(outcome.getStart(), (start, to) -> to.instant(start))
                .list(outcome.getEvents(), (kind, to) -> to.text(kind))
                .float64(outcome.getPriorWeight())
                .optional(outcome.getChange(), (change, to) -> to.float64(change));
    }

    private Outcome read(StateReader in) {
        return new Outcome(
                pair,
                in.date(),
                in.text(),
                in.int32(),
                in.float64(),
                in.list(from -> new Bound(from.float64(), from.float64(), from.float64())),
                in.float64(),
                measure.label(),
                in.optional(StateReader::instant),
                in.list(StateReader::text),
                in.float64(),
                in.optional(StateReader::float64));
    }
}
