package org.fepls.stream.day;

import java.time.Instant;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.fepls.estimator.internal.PrintJudge;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Mends a symbol's days and hours as they close, for the models to learn from. A period is judged whole and in time
 * order, so the order in which its minutes came does not matter. The judges go on from one period to the next.
 */
final class BadPrints {
    private final PrintJudge ofDays;
    private final PrintJudge ofHours;

    /** The open day's, by minutes since its start. They are kept here too, as a day has no path without its measures. */
    private final NavigableMap<Integer, Double> gaps = new TreeMap<>();

    private double changeBeforeOpen;
    private Instant latestBeforeOpen = Instant.ofEpochMilli(Long.MIN_VALUE);

    BadPrints() {
        this(new PrintJudge(), new PrintJudge());
    }

    private BadPrints(PrintJudge ofDays, PrintJudge ofHours) {
        this.ofDays = ofDays;
        this.ofHours = ofHours;
    }

    /** Takes a record of the open day, or from between the day before and it. */
    void noteGap(Session day, Arrival arrival) {
        Double gapReturn = arrival.gapReturn();
        if (!arrival.minute().isBefore(day.start())) {
            if (gapReturn != null) {
                gaps.putIfAbsent(day.minutesTo(arrival.minute()), gapReturn);
            }
        } else if (arrival.hasChange() && arrival.minute().isAfter(latestBeforeOpen)) {
            latestBeforeOpen = arrival.minute();
            changeBeforeOpen += arrival.change();
        }
    }

    /** Returns the hour without its bad prints, or null if it has none. */
    @Nullable
    Mended closeHour(OpenDay day, Session hour) {
        int first = day.session().minutesTo(hour.start());
        Mending mending = new Mending(ofHours, day, first, first + hour.slots());
        mending.judge(gaps, first == 0 ? changeBeforeOpen : 0);
        return mending.isNeeded() ? mending.asHour() : null;
    }

    /** Returns the day without its bad prints, or null if it has none. */
    @Nullable
    Mended closeDay(OpenDay day, TradingHours hours) {
        if (day.count() == 0 && gaps.isEmpty()) {
            return null;
        }
        Mending mending = new Mending(ofDays, day, 0, day.session().lengthMinutes());
        mending.judge(gaps, changeBeforeOpen);
        gaps.clear();
        changeBeforeOpen = 0;
        return mending.isNeeded() ? mending.asDay(hours) : null;
    }

    BadPrints copy() {
        StateWriter out = new StateWriter();
        writeTo(out);
        return readFrom(new StateReader(out.toBytes()));
    }

    void writeTo(StateWriter out) {
        StoredJudge.write(ofDays, out);
        StoredJudge.write(ofHours, out);
        out.list(gaps.entrySet(), (gap, writer) -> writer.int32(gap.getKey()).float64(gap.getValue()))
                .float64(changeBeforeOpen)
                .instant(latestBeforeOpen);
    }

    static BadPrints readFrom(StateReader in) {
        BadPrints stored = new BadPrints(StoredJudge.read(in), StoredJudge.read(in));
        for (int gaps = in.int32(); gaps > 0; gaps--) {
            stored.gaps.put(in.int32(), in.float64());
        }
        stored.changeBeforeOpen = in.float64();
        stored.latestBeforeOpen = in.instant();
        return stored;
    }
}
