package org.fepls.stream.pair;

import java.util.List;
import org.fepls.avro.Component;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Grid;
import org.fepls.stream.day.Session;

/**
 * A period of the response, with all that is known before it starts.
 *
 * @param covariates its X: the latest usable period of each of the pair's covariates
 * @param news the kinds of release that are scheduled in it
 */
record TargetPeriod(Session session, List<CovariatePeriod> covariates, List<String> news) {
    /** Such a period is forecast and monitored, but is no lesson for ordinary ones: it must change no state. */
    boolean followsClosure() {
        return covariates.stream()
                .anyMatch(covariate -> covariate.ageInDaysAt(session) > PairMonitor.MAX_FRESH_COVARIATE_DAYS);
    }

    /** Returns the covariates' features, one after another. */
    Curve features() {
        return Curve.joined(covariates.stream().map(CovariatePeriod::features).toList());
    }

    /** Returns how the features divide among the covariates. */
    List<Component> components() {
        return covariates.stream()
                .map(x -> new Component(
                        x.symbol(),
                        x.session().start(),
                        x.session().end(),
                        x.features().size()))
                .toList();
    }

    Grid grid() {
        return Grid.joined(covariates.stream()
                .map(covariate -> Grid.regular(covariate.features().size()))
                .toList());
    }
}
