package org.fepls.estimator.model;

import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Sample;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.Regressors;

/** What the calibrated model reads off a history, once for both a fit and a forecast. */
record PastSeries(List<PastDay> days, Sample sample, Curve volatilities, Curve logResponses) {

    /** Takes each day's mean log volatility, and its log Y with that of dead days lifted. */
    static PastSeries of(History history) {
        Sample sample = history.sample();
        return new PastSeries(
                history.days(),
                sample,
                Curve.sharing(Regressors.scores(Direction.flat(sample.grid()), sample)),
                Curve.sharing(Regressors.withoutDeadDays(DoubleArrays.logs(sample.responses()))));
    }

    /** Returns each day's volatility, and then today's. */
    double[] volatilitiesUpTo(Curve today) {
        return DoubleArrays.appended(volatilities.toArray(), Regressors.score(Direction.flat(sample.grid()), today));
    }
}
