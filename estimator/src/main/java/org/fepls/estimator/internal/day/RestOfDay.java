package org.fepls.estimator.internal.day;

import java.util.List;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.Prior;
import org.hipparchus.util.FastMath;

/**
 * Reads a day's bounds at a moment within it: they shrink with the root of the variance that is left, and follow today's
 * surprise in volatility.
 *
 * @param shareSeen the usual share of the day's variance in the minutes that have been watched
 * @param shareLeft the same for the minutes to come
 */
public record RestOfDay(double shareSeen, double shareLeft) {
    /** The forecast weighs as much as having watched this share of the day. */
    private static final double WEIGHT_OF_FORECAST = 0.3;

    /** The power of a surprise in volatility that lasts for the rest of the day. */
    private static final double PERSISTENCE = 0.7;

    /** More than this is a wrong price, or a crash that says little of the hours after it. */
    private static final double LARGEST_SURPRISE = 10;

    /** Takes minutes of the day. */
    public static RestOfDay of(DayProfile profile, int watchedFrom, int now) {
        double left = profile.shareFrom(now);
        return new RestOfDay(profile.shareFrom(watchedFrom) - left, left);
    }

    /** Returns the volatility of the whole day that a bound stands for. */
    public static double volatilityBehind(Risk risk, Prior prior) {
        return risk.valueAtRisk() / FastMath.exp(prior.quantile(risk.level()));
    }

    /**
     * Returns the risks from the moment on.
     *
     * @param varianceSeen that of the watched minutes, over the variance that was forecast for the whole day
     */
    public List<Risk> risks(List<Risk> ofDay, double varianceSeen) {
        double surprise = Math.sqrt((varianceSeen + WEIGHT_OF_FORECAST) / (shareSeen + WEIGHT_OF_FORECAST));
        double factor = Math.sqrt(shareLeft) * FastMath.pow(Math.min(surprise, LARGEST_SURPRISE), PERSISTENCE);
        return ofDay.stream()
                .map(risk -> new Risk(risk.level(), factor * risk.valueAtRisk(), factor * risk.expectedShortfall()))
                .toList();
    }
}
