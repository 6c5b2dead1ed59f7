package org.fepls.report.run;

import org.fepls.estimator.Level;
import org.fepls.estimator.validation.Evidence;
import org.fepls.estimator.validation.TrackRecord;
import org.fepls.estimator.validation.TrafficLight;
import org.fepls.estimator.validation.Verdict;

/** The figures of a {@link TrackRecord}, without its periods, of which a run can have millions. */
record Coverage(
        Level level,
        int periods,
        double expectedBreaches,
        int breaches,
        Verdict verdict,
        TrafficLight trafficLight,
        Evidence kupiec,
        Evidence independence,
        Evidence conditionalCoverage,
        Evidence dynamicQuantile,
        Evidence shortfall,
        double quantileLoss) {
    static Coverage of(TrackRecord track) {
        return new Coverage(
                track.level(),
                track.days().size(),
                track.expectedBreaches(),
                track.breaches(),
                track.verdict(),
                track.trafficLight(),
                track.kupiec(),
                track.independence(),
                track.conditionalCoverage(),
                track.dynamicQuantile(),
                track.shortfall(),
                track.quantileLoss());
    }
}
