package org.fepls.estimator.internal.hour;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.fepls.estimator.internal.Prior;

/** Turns one symbol's usable hours into the cases that an hour's {@link Prior} is fitted on. */
public final class PriorCases {
    /** The prior serves young histories, whose rhythm is rough. So this one starts afresh every three weeks or so. */
    private static final int HOURS_PER_HISTORY = 360;

    private static final int FIRST_CASE_HOURS = 72;

    private final List<Prior.Case> cases = new ArrayList<>();
    private SizeHistory sizes = SizeHistory.NONE;

    /** Takes the next hour. */
    public void add(Instant start, HourMove move) {
        ExpectedSize expected = sizes.expectedAt(start);
        if (sizes.norm().hours() >= FIRST_CASE_HOURS) {
            cases.add(new Prior.Case(expected.signs(), move.logSize(), move.logSize() + move.logShare()));
        }
        sizes = sizes.norm().hours() < HOURS_PER_HISTORY
                ? sizes.after(expected, move.logSize(), OptionalDouble.empty())
                : SizeHistory.NONE;
    }

    public List<Prior.Case> cases() {
        return List.copyOf(cases);
    }
}
