package org.fepls.stream.pair;

import java.time.temporal.ChronoUnit;
import org.fepls.estimator.Curve;
import org.fepls.stream.day.Session;
import org.fepls.stream.state.StateWriter;

/** A usable period of a covariate, as the model sees it. */
record CovariatePeriod(String symbol, Session session, Curve features) {
    long ageInDaysAt(Session response) {
        return ChronoUnit.DAYS.between(session.date(), response.date());
    }

    void writeTo(StateWriter out) {
        session.writeTo(out);
        out.curve(features);
    }
}
