package org.fepls.stream.day;

import java.time.Duration;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fepls.estimator.internal.PrintJudge;
import org.jspecify.annotations.Nullable;

/** Holds a suspect move until the next bar, and takes it out if that undoes it. Late minutes pass unjudged. */
final class SuspectWait {
    private final Supplier<PrintJudge> copyOfJudge;
    private final Consumer<Arrival> next;

    @Nullable
    Arrival held;

    /** The supplier gives the path's judge as it stands, to try moves on. */
    SuspectWait(Supplier<PrintJudge> copyOfJudge, Consumer<Arrival> next) {
        this.copyOfJudge = copyOfJudge;
        this.next = next;
    }

    /** Takes a record that is not before the symbol's time, and passes on those that need wait no longer. */
    void accept(Arrival arrival) {
        if (held == null) {
            holdIfSuspect(arrival);
        } else if (!addsNothing(held, arrival)) {
            settle(held, arrival);
        }
    }

    void release() {
        if (held != null) {
            next.accept(held);
            held = null;
        }
    }

    private void holdIfSuspect(Arrival arrival) {
        if (arrival.hasChange() && see(copyOfJudge.get(), arrival) == PrintJudge.Verdict.SUSPECT) {
            held = arrival;
        } else {
            next.accept(arrival);
        }
    }

    private void settle(Arrival suspectBar, Arrival arrival) {
        if (!arrival.minute().isAfter(suspectBar.minute())) {
            next.accept(arrival);
            return;
        }
        PrintJudge judge = copyOfJudge.get();
        see(judge, suspectBar);
        PrintJudge.Suspect suspect = judge.suspect();
        if (suspect != null && arrival.hasChange() && see(judge, arrival) == PrintJudge.Verdict.UNDOES) {
            held = suspectBar.withChange(suspect.mended(arrival.change(), !arrival.hasReturn()));
            release();
            next.accept(arrival.withChange(suspect.mendedUndoing(arrival.change(), !arrival.hasReturn())));
        } else {
            release();
            holdIfSuspect(arrival);
        }
    }

    private static PrintJudge.Verdict see(PrintJudge judge, Arrival bar) {
        return judge.see(bar.change(), !bar.hasReturn());
    }

    /** A feed sends a heartbeat for the minute that is forming, which could close the held bar's period without it. */
    private static boolean addsNothing(Arrival held, Arrival arrival) {
        return arrival.hasChange()
                ? arrival.minute().equals(held.minute()) && arrival.change() == held.change()
                : !arrival.isAheadOf(held.minute(), Duration.ofMinutes(1));
    }
}
