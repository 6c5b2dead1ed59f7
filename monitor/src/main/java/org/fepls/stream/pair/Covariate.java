package org.fepls.stream.pair;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import org.fepls.estimator.Curve;
import org.fepls.stream.day.Session;
import org.fepls.stream.state.StoredQueue;
import org.jspecify.annotations.Nullable;

/** One covariate of a pair: its usable periods that a period of the response may still need. */
record Covariate(String symbol, StoredQueue<CovariatePeriod> periods) {
    /** Nothing is forecast from a period after the response has traded on for longer than this. */
    private static final int MAX_AGE_DAYS = 31;

    Covariate(MeasureStore store, String symbol) {
        this(
                symbol,
                store.ofCovariate(symbol)
                        .queue(
                                'c',
                                CovariatePeriod::writeTo,
                                in -> new CovariatePeriod(symbol, Session.readFrom(in), in.curve())));
    }

    /**
     * Adds a period, or corrects the last, and tells whether the oldest had to go to keep within the limit. One without
     * features of its own has those of the one before.
     */
    boolean add(Session session, Optional<Curve> features, int maxPeriods) {
        CovariatePeriod last = periods.isEmpty() ? null : periods.last();
        Curve known = features.orElse(last == null ? null : last.features());
        if (known != null && last != null && last.session().equals(session)) {
            periods.replaceLast(new CovariatePeriod(symbol, session, known));
        } else if (known != null) {
            periods.addLast(new CovariatePeriod(symbol, session, known));
        }
        boolean overflows = periods.size() > maxPeriods;
        if (overflows) {
            periods.removeFirst();
        }
        return overflows;
    }

    /** Returns the latest period that ended by the response's start, if it is recent, and forgets those before it. */
    Optional<CovariatePeriod> advanceTo(Session response, @Nullable LocalDate lastUsableDay) {
        while (periods.size() > 1 && endsBy(periods.get(1), response)) {
            periods.removeFirst();
        }
        return Optional.ofNullable(periods.isEmpty() ? null : periods.get(0))
                .filter(period -> endsBy(period, response) && !isOutdated(period, response, lastUsableDay));
    }

    /** A closure of the response does not count, so a market that reopens is monitored however long it was shut. */
    private static boolean isOutdated(CovariatePeriod period, Session response, @Nullable LocalDate lastUsableDay) {
        return period.ageInDaysAt(response) > MAX_AGE_DAYS
                && lastUsableDay != null
                && ChronoUnit.DAYS.between(period.session().date(), lastUsableDay) >= MAX_AGE_DAYS;
    }

    private static boolean endsBy(CovariatePeriod period, Session response) {
        return !period.session().end().isAfter(response.start());
    }
}
