package org.fepls.estimator.internal.hour;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.Calibration;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.internal.RefitSchedule;
import org.hipparchus.util.FastMath;
import org.jspecify.annotations.Nullable;

/** One hour of the response as the model sees it at its start: gives its bounds, and then learns from its outcome. */
public final class ComingHour {
    /** The prior stands alone up to the first of these counts of hours, and has no say from the second. */
    private static final int PRIOR_ALONE_HOURS = 48;

    private static final int PRIOR_GONE_HOURS = 720;

    private static final double OFFSET_STEP = 0.02;
    private static final double OFFSET_DECAY = 0.9999;

    /** An hour of 55 times the expected size is a wrong price, or a crash that says nothing of other hours. */
    private static final double LARGEST_EXCESS = 4;

    private final HourMemory memory;
    private final Prior prior;

    private final List<String> news;
    private final ExpectedSize expected;
    private final Predictors predictors;
    private final double newsEffect;

    /** The bounds, with the score of the covariates' curve and the prior's share in them. */
    public record Forecast(List<Risk> risks, double score, double priorWeight) {}

    /** The memory after an hour, and the hour's row of the sample, unless it was the first or a freak. */
    public record Lesson(HourMemory memory, Optional<HourRows> row) {}

    /**
     * Takes all that is known at the start.
     *
     * @param covariates the latest features of each, from its {@link VolatilityTrail}
     * @param news the kinds of release that are scheduled in the hour
     */
    public ComingHour(HourMemory memory, Prior prior, Instant start, List<Curve> covariates, List<String> news) {
        this(memory, prior, memory.sizes().expectedAt(start), covariates, news);
    }

    ComingHour(HourMemory memory, Prior prior, ExpectedSize expected, List<Curve> covariates, List<String> news) {
        this.memory = memory;
        this.prior = prior;
        this.news = news;
        this.expected = expected;
        predictors = Predictors.of(expected, covariates, memory.ranges());
        newsEffect = memory.releases().of(news);
    }

    /** Tells whether a fit is too old that was made when so many hours had been learned. */
    public boolean needsRefit(long fittedAtHours) {
        return RefitSchedule.ofHours(memory.hours(), priorWeight() > 0).isDue(fittedAtHours, memory.hours());
    }

    public Forecast forecast(HourFit fit, List<Level> levels) {
        HourFit.Estimate estimate = fit.estimate(predictors);
        List<Risk> risks = Calibration.risks(
                expected.usual() + estimate.excess() + estimate.tilt() + newsEffect,
                fit.tail().times(estimate.width()),
                memory.offsets(),
                levels);
        double priorWeight = priorWeight();
        if (priorWeight > 0) {
            List<Risk> ofPrior = Calibration.risks(priorLogSize() + newsEffect, prior, memory.offsets(), levels);
            risks = Prior.blend(risks, ofPrior, priorWeight);
        }
        return new Forecast(risks, estimate.score(), priorWeight);
    }

    /**
     * Learns from what the hour came to.
     *
     * @param fit the latest, if there has been one
     * @param risks the hour's bounds, or none if it was not forecast
     */
    public Lesson learn(@Nullable HourFit fit, List<Risk> risks, HourMove move) {
        double logSize = move.logSize();
        OptionalDouble ofNews = news.isEmpty() ? OptionalDouble.empty() : OptionalDouble.of(newsEffect);
        SizeHistory sizes = memory.sizes().after(expected, logSize, ofNews);
        if (memory.hours() == 0 || isFreak(logSize)) {
            return new Lesson(
                    new HourMemory(sizes, memory.releases(), memory.offsets(), memory.ranges()), Optional.empty());
        }
        ReleaseEffects releases = news.isEmpty()
                ? memory.releases()
                : memory.releases().after(news, capped(logSize - logSizeWithoutNews(fit)));
        Map<Level, Double> offsets =
                Calibration.learnApart(memory.offsets(), risks, move.value(), OFFSET_STEP, OFFSET_DECAY);
        double excess = capped(logSize - expected.usual() - newsEffect);
        return new Lesson(
                new HourMemory(sizes, releases, offsets, memory.ranges()),
                Optional.of(HourRows.of(predictors, move, excess)));
    }

    /** The first hours have too little to be judged by, and the first fit needs their rows. */
    private boolean isFreak(double logSize) {
        return memory.hours() >= PRIOR_ALONE_HOURS && logSize - priorLogSize() - newsEffect > LARGEST_EXCESS;
    }

    private static double capped(double excess) {
        return FastMath.clamp(excess, -LARGEST_EXCESS, LARGEST_EXCESS);
    }

    private double priorWeight() {
        return Prior.weight(memory.hours(), PRIOR_ALONE_HOURS, PRIOR_GONE_HOURS);
    }

    private double priorLogSize() {
        return prior.logScale(expected.signs());
    }

    private double logSizeWithoutNews(@Nullable HourFit fit) {
        if (fit == null) {
            return priorLogSize();
        }
        double fitted = expected.usual() + fit.estimate(predictors).excess();
        return fitted + priorWeight() * (priorLogSize() - fitted);
    }
}
