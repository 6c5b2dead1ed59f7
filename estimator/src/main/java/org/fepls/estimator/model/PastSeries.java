package org.fepls.estimator.model;

import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Sample;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.Regressors;

/** What the calibrated model reads off a history, once for both a fit and a forecast. */
final class PastSeries {
    private final History history;
    private final Sample sample;
    private final Direction flat;
    private final double[] volatilities;
    private final double[] logResponses;

    PastSeries(History history) {
        this.history = history;
        sample = history.sample();
        flat = Direction.flat(sample.grid());
        volatilities = Regressors.scores(flat, sample);
        logResponses = Regressors.withoutDeadDays(DoubleArrays.logs(sample.responses()));
    }

    History history() {
        return history;
    }

    Sample sample() {
        return sample;
    }

    /** Returns each day's mean log volatility, and then today's. */
    double[] volatilities(Curve today) {
        return DoubleArrays.appended(volatilities, Regressors.score(flat, today));
    }

    /** Shares each day's log Y, with that of dead days lifted. */
    double[] logResponses() {
        return logResponses;
    }
}
