package org.fepls.stream.day;

import java.time.Duration;
import java.time.Instant;
import java.util.function.Consumer;
import org.fepls.estimator.internal.PrintJudge;
import org.fepls.schemas.InputLimits;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Holds a suspect move until the next bar, and takes it out if that undoes it. Late minutes pass unjudged. */
final class SuspectWait {
    private final PrintJudge judge;
    private @Nullable Instant latestBar;
    private @Nullable Arrival held;

    SuspectWait() {
        this(new PrintJudge());
    }

    private SuspectWait(PrintJudge judge) {
        this.judge = judge;
    }

    boolean isHolding() {
        return held != null;
    }

    /** Takes a record, and passes on those that need wait no longer. */
    void pass(Arrival arrival, Consumer<Arrival> next) {
        if (held != null && addsNothing(held, arrival)) {
            return;
        }
        if (isLate(arrival)) {
            next.accept(arrival);
        } else if (arrival.hasChange()) {
            judge(arrival, next);
        } else {
            release(next);
            next.accept(arrival);
        }
    }

    void writeTo(StateWriter out) {
        StoredJudge.write(judge, out);
        out.optional(latestBar, (minute, writer) -> writer.instant(minute)).optional(held, Arrival::writeTo);
    }

    static SuspectWait readFrom(StateReader in) {
        SuspectWait stored = new SuspectWait(StoredJudge.read(in));
        stored.latestBar = in.optional(StateReader::instant);
        stored.held = in.optional(Arrival::readFrom);
        return stored;
    }

    /** A feed sends a heartbeat for the minute that is forming, which could close the held bar's period without it. */
    private static boolean addsNothing(Arrival held, Arrival arrival) {
        return arrival.hasChange()
                ? arrival.minute().equals(held.minute()) && arrival.change() == held.change()
                : arrival.kind() == Arrival.Kind.HEARTBEAT && !arrival.isAheadOf(held.minute(), Duration.ofMinutes(1));
    }

    /** A longer step back shows that the bar before had a stray stamp. */
    private boolean isLate(Arrival arrival) {
        return latestBar != null
                && !arrival.minute().isAfter(latestBar)
                && arrival.minute().plus(InputLimits.LEAP_AGREEMENT).isAfter(latestBar);
    }

    private void judge(Arrival bar, Consumer<Arrival> next) {
        latestBar = bar.minute();
        PrintJudge.Suspect suspect = judge.suspect();
        PrintJudge.Verdict verdict = judge.see(bar.change(), !bar.hasReturn());
        if (verdict == PrintJudge.Verdict.UNDOES && held != null && suspect != null) {
            held = held.withChange(suspect.mended(bar.change(), !bar.hasReturn()));
            release(next);
            next.accept(bar.withChange(suspect.mendedUndoing(bar.change(), !bar.hasReturn())));
            return;
        }
        release(next);
        if (verdict == PrintJudge.Verdict.SUSPECT) {
            held = bar;
        } else {
            next.accept(bar);
        }
    }

    private void release(Consumer<Arrival> next) {
        if (held != null) {
            next.accept(held);
            held = null;
        }
    }
}
