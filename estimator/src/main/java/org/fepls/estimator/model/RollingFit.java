package org.fepls.estimator.model;

import java.util.List;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Observation;
import org.fepls.estimator.Sample;
import org.fepls.estimator.TailSize;
import org.jspecify.annotations.Nullable;

/**
 * FEPLS and its scores on a sample that rolls on. On most days the largest responses are those of the day before, and
 * so is the direction: only the new curve has to be scored.
 *
 * @param tail the observations that the fit depends on
 * @param maxK the largest k that it could choose
 */
record RollingFit(Sample sample, List<Observation> tail, int maxK, Fit fit, Curve scores) {
    static RollingFit of(Fepls estimator, Sample sample, @Nullable RollingFit before) {
        int maxK = Fepls.maxK(sample);
        boolean restsOnTailAlone =
                estimator.centring() == Centring.NONE && estimator.tailSize() instanceof TailSize.Peak && maxK > 0;
        List<Observation> tail = restsOnTailAlone ? sample.tail(maxK) : sample.observations();
        if (before == null
                || !before.sample.grid().weights().equals(sample.grid().weights())) {
            Fit fit = estimator.fit(sample);
            return new RollingFit(
                    sample, tail, maxK, fit, Curve.sharing(fit.direction().scores(sample)));
        }
        Fit fit = maxK == before.maxK && tail.equals(before.tail) ? before.fit : estimator.fit(sample);
        return new RollingFit(sample, tail, maxK, fit, Curve.sharing(before.scores(fit.direction(), sample)));
    }

    private double[] scores(Direction direction, Sample next) {
        List<Observation> rows = next.observations();
        int dropped = sample.observations().indexOf(rows.get(0));
        int kept = sample.size() - dropped;
        boolean hasRolledOn = dropped >= 0
                && kept <= rows.size()
                && rows.subList(0, kept).equals(sample.observations().subList(dropped, sample.size()));
        if (!hasRolledOn || !direction.curve().equals(fit.direction().curve())) {
            return direction.scores(next);
        }
        double[] rolled = new double[rows.size()];
        for (int row = 0; row < rolled.length; row++) {
            rolled[row] = row < kept
                    ? scores.get(dropped + row)
                    : direction.score(rows.get(row).curve());
        }
        return rolled;
    }
}
