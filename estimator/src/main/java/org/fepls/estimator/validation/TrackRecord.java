package org.fepls.estimator.validation;

import java.util.Arrays;
import java.util.List;
import org.fepls.estimator.Level;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.util.MathArrays;

/** The forecasts at one level with their outcomes, oldest first. Each test copes with no breach, and with no day. */
public record TrackRecord(Level level, List<ForecastDay> days) {
    public TrackRecord {
        days = List.copyOf(days);
    }

    public int breaches() {
        return (int) days.stream().filter(ForecastDay::isBreached).count();
    }

    public double expectedBreaches() {
        return days.size() * level.breachRate();
    }

    /** Kupiec's (1995) test that breaches come at the nominal rate: χ² with one degree of freedom. */
    public Evidence kupiec() {
        int breaches = breaches();
        int calm = days.size() - breaches;
        return Evidence.chiSquared(
                2 * (bestLogLikelihood(calm, breaches) - logLikelihood(calm, breaches, level.breachRate())), 1);
    }

    /** Christoffersen's (1998) test that a breach says nothing about the next day: χ² with one degree of freedom. */
    public Evidence independence() {
        // Sets one rate after calm days and another after breaches against a single rate. n01 counts calm, then breach.
        int n00 = transitions(false, false);
        int n01 = transitions(false, true);
        int n10 = transitions(true, false);
        int n11 = transitions(true, true);
        double twoRates = bestLogLikelihood(n00, n01) + bestLogLikelihood(n10, n11);
        return Evidence.chiSquared(2 * (twoRates - bestLogLikelihood(n00 + n10, n01 + n11)), 1);
    }

    /** Christoffersen's test of both at once: the sum of their statistics, χ² with two degrees of freedom. */
    public Evidence conditionalCoverage() {
        return Evidence.chiSquared(kupiec().statistic() + independence().statistic(), 2);
    }

    /** Engle and Manganelli's test that neither the VaR nor the last four days foretell a breach. */
    public Evidence dynamicQuantile() {
        return DynamicQuantile.test(days, level.breachRate());
    }

    public TrafficLight trafficLight() {
        return TrafficLight.of(days.size(), breaches(), level.breachRate());
    }

    /**
     * Tests that the expected shortfall is not too small, after McNeil and Frey (2000): a one-sided t-test that
     * {@code Y / ES} has a mean of 1 on the days with a breach. It needs two breaches that differ.
     */
    public Evidence shortfall() {
        double[] ratios = days.stream()
                .filter(ForecastDay::isBreached)
                .mapToDouble(day -> day.realized() / day.risk().expectedShortfall())
                .toArray();
        if (ratios.length < 2) {
            return Evidence.NONE;
        }
        double t = (StatUtils.mean(ratios) - 1) / Math.sqrt(StatUtils.variance(ratios) / ratios.length);
        return Double.isFinite(t)
                ? new Evidence(t, new TDistribution(ratios.length - 1).cumulativeProbability(-t))
                : Evidence.NONE;
    }

    /** Returns the mean of {@code max(α (Y − VaR), (α − 1) (Y − VaR))} at level α, which the true quantile minimises. */
    public double quantileLoss() {
        return Arrays.stream(quantileLosses()).average().orElse(0);
    }

    /** Returns each day's term of the {@link #quantileLoss}. */
    public double[] quantileLosses() {
        return days.stream()
                .mapToDouble(day -> (day.isBreached() ? level.probability() : -level.breachRate())
                        * (day.realized() - day.valueAtRisk()))
                .toArray();
    }

    /**
     * Tests that the quantile loss is the same as a rival's on the same days: see {@link DieboldMariano}. One of the two
     * needs two breaches, since on days without any the lower bound always wins.
     */
    public Evidence dieboldMariano(TrackRecord rival) {
        if (!level.equals(rival.level) || days.size() != rival.days.size()) {
            throw new IllegalArgumentException("Losses can be compared only at the same level and on the same days");
        }
        return Math.max(breaches(), rival.breaches()) < 2
                ? Evidence.NONE
                : DieboldMariano.test(MathArrays.ebeSubtract(quantileLosses(), rival.quantileLosses()));
    }

    public Verdict verdict() {
        if (kupiec().rejects()) {
            return breaches() > expectedBreaches() ? Verdict.TOO_MANY : Verdict.TOO_FEW;
        }
        int repeats = transitions(true, true);
        if (independence().rejects() && (double) repeats / breaches() > (double) breaches() / days.size()) {
            return Verdict.CLUSTERED;
        }
        return expectedBreaches() < 1 ? Verdict.TOO_EARLY : Verdict.AS_EXPECTED;
    }

    private int transitions(boolean breachedBefore, boolean breached) {
        int count = 0;
        for (int day = 1; day < days.size(); day++) {
            if (days.get(day - 1).isBreached() == breachedBefore
                    && days.get(day).isBreached() == breached) {
                count++;
            }
        }
        return count;
    }

    private static double bestLogLikelihood(int calm, int breaches) {
        return breaches == 0 ? 0 : logLikelihood(calm, breaches, (double) breaches / (calm + breaches));
    }

    private static double logLikelihood(int calm, int breaches, double rate) {
        return (calm == 0 ? 0 : calm * StrictMath.log1p(-rate)) + breaches * StrictMath.log(rate);
    }
}
