package org.fepls.stream;

import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fepls.estimator.Level;
import org.fepls.schemas.Measure;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.pair.NewsCalendar;
import org.fepls.stream.pair.Priors;

/**
 * What is monitored, with the settings that only some measures have.
 *
 * @param hourLevels the levels of the hours' measures, in rising order
 * @param minSampleDays the usable days that a first forecast needs, for every measure but {@code jump}
 */
public record Measures(
        Set<Measure> monitored,
        List<Level> hourLevels,
        int minSampleDays,
        NewsCalendar news,
        Priors priors,
        OutlookScope outlooks) {
    /** No measure is forecast from fewer days. */
    public static final int MIN_SAMPLE_DAYS = 5;

    public static final Measures JUMP_ALONE = of(Set.of(Measure.JUMP));

    public Measures {
        if (monitored.isEmpty()) {
            throw new IllegalArgumentException("measures needs at least one measure");
        }
        monitored = Collections.unmodifiableSet(EnumSet.copyOf(monitored));
        hourLevels = Checks.rising("hour-levels", hourLevels);
        Checks.requireAtLeast("min-sample", minSampleDays, MIN_SAMPLE_DAYS);
    }

    /** Without outlooks. */
    public Measures(
            Set<Measure> monitored, List<Level> hourLevels, int minSampleDays, NewsCalendar news, Priors priors) {
        this(monitored, hourLevels, minSampleDays, news, priors, OutlookScope.OFF);
    }

    /** With the priors that are built in. */
    public Measures(Set<Measure> monitored, List<Level> hourLevels, int minSampleDays, NewsCalendar news) {
        this(monitored, hourLevels, minSampleDays, news, Priors.BUILT_IN);
    }

    /** Returns these measures with the default settings. */
    public static Measures of(Set<Measure> monitored) {
        List<Level> hourLevels = List.of(new Level(0.99), new Level(0.995), new Level(0.999));
        return new Measures(monitored, hourLevels, MIN_SAMPLE_DAYS, NewsCalendar.EMPTY);
    }

    public Measures with(Set<Measure> others) {
        return new Measures(others, hourLevels, minSampleDays, news, priors, outlooks);
    }

    public Measures with(Priors others) {
        return new Measures(monitored, hourLevels, minSampleDays, news, others, outlooks);
    }

    public Measures with(OutlookScope scope) {
        return new Measures(monitored, hourLevels, minSampleDays, news, priors, scope);
    }
}
