package org.fepls.stream.pair;

import java.util.List;
import org.fepls.estimator.Risk;
import org.fepls.estimator.model.Refitter;
import org.fepls.stream.internal.Risks;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * The forecast against which a period of the response is watched.
 *
 * @param risks lowest level first
 * @param priorWeight how far it leans on the prior, from 1 down to 0
 */
record PeriodForecast(int k, double score, List<Risk> risks, double priorWeight) {
    static PeriodForecast of(Refitter.Result result, double priorWeight) {
        return new PeriodForecast(
                result.fit().k(),
                result.prediction().score(),
                result.prediction().risks(),
                priorWeight);
    }

    /** Returns 0 for a model that gives no bounds, as the study's does. */
    double lowestBound() {
        return risks.isEmpty() ? 0 : risks.get(0).valueAtRisk();
    }

    void writeTo(StateWriter out) {
        out.int32(k).float64(score).list(risks, Risks::write).float64(priorWeight);
    }

    static PeriodForecast readFrom(StateReader in) {
        return new PeriodForecast(
                in.int32(), in.float64(), in.list(Risks::read), in.format() == StateFormat.V1 ? 0 : in.float64());
    }
}
