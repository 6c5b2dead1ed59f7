package org.fepls.estimator.internal.day;

import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.NewsEffects;
import org.fepls.estimator.internal.Regressors;
import org.fepls.estimator.internal.TailTable;
import org.jspecify.annotations.Nullable;

/**
 * All that forecasts need until the next refit, so that they make no pass over the sample.
 *
 * @param regression null while the prior alone forecasts
 * @param trend kept up to date between refits
 */
public record SwingFit(Fit fepls, @Nullable Learned regression, NewsEffects news, Trend trend) {
    /**
     * The regression of a day's log size, and the tail of what it leaves of log Y.
     *
     * @param slopes those of {@link Trend#controls}, and then that of the score
     * @param priorWeight the share of a forecast that is left to the prior
     */
    public record Learned(double intercept, Curve slopes, TailTable tail, double priorWeight) {}

    public double priorWeight() {
        return regression == null ? 1 : regression.priorWeight;
    }

    /** Tells whether it can forecast at these levels. */
    public boolean covers(List<Level> levels) {
        return regression == null || levels.stream().allMatch(regression.tail::has);
    }

    /** Returns the fit after a day has joined the sample. */
    public SwingFit after(Grid grid, PastSwing day) {
        return new SwingFit(
                fepls,
                regression,
                news,
                trend.after(Regressors.score(Direction.flat(grid), day.ahead().features()), day.swing()));
    }
}
