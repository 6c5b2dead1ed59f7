package org.fepls.setup;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.model.Model;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.Measure;
import org.fepls.stream.Measures;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.pair.NewsCalendar;
import org.fepls.stream.pair.Priors;

/** Reads the settings that say which measures are monitored, and how. */
public final class MeasureConfig {
    private MeasureConfig() {}

    /** Reads names that are separated by commas, of which {@code all} stands for every measure. */
    public static Set<Measure> parse(String names) {
        Set<Measure> measures = EnumSet.noneOf(Measure.class);
        for (String name : names.strip().split("\\s*,\\s*", -1)) {
            measures.addAll(name.equalsIgnoreCase("all") ? EnumSet.allOf(Measure.class) : Set.of(Measure.parse(name)));
        }
        return measures;
    }

    public static Optional<List<Level>> levels(Config config, Setting setting) {
        return config.list(setting, text -> new Level(Double.parseDouble(text)));
    }

    public static Measures from(Config config, Model model, NewsCalendar news) {
        Measures defaults = Measures.of(model instanceof PaperModel ? Set.of(Measure.JUMP) : Measure.DEFAULTS);
        return new Measures(
                config.value(Setting.MEASURES, MeasureConfig::parse).orElse(defaults.monitored()),
                levels(config, Setting.HOUR_LEVELS).orElse(defaults.hourLevels()),
                config.wholeNumber(Setting.MIN_SAMPLE, Measures.MIN_SAMPLE_DAYS, defaults.minSampleDays()),
                news,
                Priors.named(config.family(Setting.PRIOR, Prior::parse)),
                config.value(Setting.OUTLOOKS, OutlookScope::parse).orElse(OutlookScope.LIVE));
    }
}
