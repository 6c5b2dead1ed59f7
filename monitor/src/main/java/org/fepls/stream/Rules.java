package org.fepls.stream;

import java.util.List;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.book.LossModel;
import org.fepls.estimator.internal.day.Side;
import org.fepls.estimator.internal.day.SwingModel;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.Model;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.day.Screening;
import org.fepls.stream.internal.book.BookRules;
import org.fepls.stream.pair.PairMonitor;
import org.fepls.stream.pair.Pairs;

/**
 * All the settings that results depend on.
 *
 * @param model that of {@code jump}
 * @param levels those of the days' measures, in rising order
 * @param windowDays the most days that the sample keeps
 * @param minSampleDays the days that the first forecast of {@code jump} needs
 * @param stride the sample takes the first day and every {@code stride}-th after it
 * @param refitEvery the direction is refitted for the first forecast and every {@code refitEvery}-th after it
 * @param minReturnsPerDay the returns that make a day usable
 * @param maxHeldDays the most days that a pair keeps of one symbol while it waits for another
 */
public record Rules(
        Model model,
        Pairs pairs,
        List<Level> levels,
        Calendars calendars,
        int windowDays,
        int minSampleDays,
        int stride,
        int refitEvery,
        int minReturnsPerDay,
        int maxHeldDays,
        Measures measures,
        Screening screening) {
    /** A period whose covariate is dated more than this before it joins no sample, and teaches the model nothing. */
    public static final int MAX_COVARIATE_AGE_DAYS = PairMonitor.MAX_FRESH_COVARIATE_DAYS;

    public Rules {
        levels = Checks.rising("levels", levels);
        Checks.requireAtLeast("min-sample", minSampleDays, Measures.MIN_SAMPLE_DAYS);
        if (minSampleDays < Fepls.MIN_SAMPLE_SIZE
                && measures.monitored().contains(Measure.JUMP)
                && !(model instanceof CalibratedModel)) {
            throw new IllegalArgumentException("min-sample must be at least " + Fepls.MIN_SAMPLE_SIZE + ", but is "
                    + minSampleDays + ": the " + model.name()
                    + " model has no prior for a shorter sample. Raise it, or choose the calibrated model");
        }
        int firstSampleDays = Math.max(minSampleDays, measures.minSampleDays());
        if (windowDays < firstSampleDays) {
            throw new IllegalArgumentException("window must be at least " + firstSampleDays + ", but was " + windowDays
                    + ": it has to hold the sample of a first forecast. Raise it, or lower min-sample");
        }
        Checks.requireAtLeast("stride", stride, 1);
        Checks.requireAtLeast("refit-every", refitEvery, 1);
        Checks.requireAtLeast("min-returns", minReturnsPerDay, 1);
        Checks.requireAtLeast("max-held-days", maxHeldDays, 2);
    }

    /** Monitors {@code jump} alone, holds every symbol to {@code minReturnsPerDay}, and lets no move wait. */
    public Rules(
            Model model,
            Pairs pairs,
            List<Level> levels,
            Calendars calendars,
            int windowDays,
            int minSampleDays,
            int stride,
            int refitEvery,
            int minReturnsPerDay,
            int maxHeldDays) {
        this(
                model,
                pairs,
                levels,
                calendars,
                windowDays,
                minSampleDays,
                stride,
                refitEvery,
                minReturnsPerDay,
                maxHeldDays,
                Measures.JUMP_ALONE,
                Screening.NONE);
    }

    /** Returns the default settings for a model, with {@code jump} as the only measure. */
    public static Rules of(Model model, Pairs pairs) {
        List<Level> levels = List.of(new Level(0.95), new Level(0.98), new Level(0.995));
        return new Rules(model, pairs, levels, Calendars.UTC, 500, 100, 1, 1, 200, 5000);
    }

    public Rules with(Measures others) {
        return with(pairs, calendars, others, screening);
    }

    public Rules with(Screening other) {
        return with(pairs, calendars, measures, other);
    }

    public Rules with(OutlookScope outlooks) {
        return with(measures.with(outlooks));
    }

    Rules with(Pairs otherPairs, Calendars otherCalendars) {
        return with(otherPairs, otherCalendars, measures, screening);
    }

    private Rules with(Pairs otherPairs, Calendars otherCalendars, Measures otherMeasures, Screening otherScreening) {
        return new Rules(
                model,
                otherPairs,
                levels,
                otherCalendars,
                windowDays,
                minSampleDays,
                stride,
                refitEvery,
                minReturnsPerDay,
                maxHeldDays,
                otherMeasures,
                otherScreening);
    }

    /** Tells whether another symbol is forecast from this one. */
    public boolean isCovariateOfAnother(String symbol) {
        return pairs.involving(symbol).stream()
                .anyMatch(pair -> !pair.response().equals(symbol));
    }

    /** Returns the levels at which a measure is bounded. */
    public List<Level> levelsOf(Measure measure) {
        return measure.period() == Period.HOUR ? measures.hourLevels() : levels;
    }

    /** Returns the usable days that a measure's first forecast needs. */
    public int minSampleDaysOf(Measure measure) {
        return measure == Measure.JUMP ? minSampleDays : measures.minSampleDays();
    }

    /** Returns the settings as books see them, which are those of {@code fall}. Their type is not part of the API. */
    public BookRules ofBooks() {
        Fepls estimator = model instanceof CalibratedModel jump ? jump.estimator() : CalibratedModel.DEFAULT_ESTIMATOR;
        SwingModel fall = new SwingModel(Side.FALL, estimator, measures.priors().of(Measure.FALL), levels);
        return new BookRules(
                new LossModel(fall, MAX_COVARIATE_AGE_DAYS),
                calendars,
                windowDays,
                measures.minSampleDays(),
                minReturnsPerDay,
                screening.suitsThinMarkets(),
                measures.news(),
                measures.outlooks());
    }
}
