package org.fepls.report.outlook;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.OptionalDouble;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Walks along a symbol's minutes, and tells what became of its outlooks. They must be asked about in time order. */
final class LaterPath {
    private final Iterator<Minute> unread;
    private final Deque<Minute> window = new ArrayDeque<>();
    private long latestSecond = Long.MIN_VALUE;

    /** A record of the input. A heartbeat has two zeros. */
    record Minute(long epochSecond, double logReturn, double gap) {
        static Minute of(MinuteReturn minute) {
            return new Minute(
                    minute.getMinute().getEpochSecond(), orZero(minute.getLogReturn()), orZero(minute.getGapReturn()));
        }

        void writeTo(StateWriter out) {
            out.int64(epochSecond).float64(logReturn).float64(gap);
        }

        static Minute readFrom(StateReader in) {
            return new Minute(in.int64(), in.float64(), in.float64());
        }

        private static double orZero(@Nullable Double change) {
            return change == null || !Double.isFinite(change) ? 0 : change;
        }
    }

    LaterPath(Iterator<Minute> minutes) {
        unread = minutes;
    }

    /** Returns the largest move between the two times, or nothing if the minutes end first. An hour has no gaps. */
    OptionalDouble largest(Move move, Period horizon, Instant from, Instant until) {
        long end = until.getEpochSecond();
        while (latestSecond < end && unread.hasNext()) {
            window.addLast(unread.next());
            latestSecond = window.getLast().epochSecond();
            forgetBefore(from);
        }
        forgetBefore(from);
        double sign = move == Move.FALL ? -1 : 1;
        double path = 0;
        double largest = 0;
        for (Minute minute : window) {
            if (minute.epochSecond() < end) {
                path += horizon == Period.DAY ? minute.logReturn() + minute.gap() : minute.logReturn();
                largest = sign * path > largest ? sign * path : largest;
            }
        }
        return latestSecond < end - 60 ? OptionalDouble.empty() : OptionalDouble.of(largest);
    }

    private void forgetBefore(Instant time) {
        while (!window.isEmpty() && window.getFirst().epochSecond() < time.getEpochSecond()) {
            window.removeFirst();
        }
    }
}
