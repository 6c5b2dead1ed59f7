package org.fepls.cli.config;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fepls.producer.internal.news.FollowedSchedule;
import org.fepls.schemas.internal.UsageException;
import org.fepls.setup.Config;
import org.fepls.setup.EstimatorConfig;
import org.fepls.setup.MeasureConfig;
import org.fepls.setup.Setting;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.day.Screening;
import org.fepls.stream.day.TradingHours;
import org.fepls.stream.pair.NewsCalendar;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.pair.Pairs;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say what to forecast, and how. */
public final class RuleOptions {
    @Option(
            names = "--model",
            paramLabel = "NAME",
            description = "calibrated (the default), or paper for the recipe of the paper.")
    private @Nullable String model;

    @Option(
            names = "--pair",
            paramLabel = "PAIR",
            description =
                    "SYMBOL, or RESPONSE~COVARIATE to forecast one symbol from another. Repeat it for more. Without it, each symbol is forecast from itself.")
    private List<String> pairs = new ArrayList<>();

    @Option(
            names = "--measure",
            paramLabel = "NAME",
            description = "What to bound: the day's jump, fall or rise; hour-jump, hour-fall or hour-rise; or all."
                    + " Repeat it for more (default: the first four).")
    private List<String> measures = new ArrayList<>();

    @Option(
            names = "--refit-every",
            paramLabel = "DAYS",
            description = "Refit the direction every so many forecasts (default: 1).")
    private @Nullable Integer refitEvery;

    @Mixin
    private NewsOptions newsOptions = new NewsOptions();

    private Optional<FollowedSchedule> news = Optional.empty();

    public Rules rules(Config file) {
        Config config = file.with(Setting.MODEL, model)
                .with(Setting.REFIT_EVERY, refitEvery)
                .with(Setting.MEASURES, "--measure", measures.isEmpty() ? null : String.join(",", measures));
        Rules rules = ofJump(config, pairs);
        news = newsOptions.open(config);
        NewsCalendar calendar =
                news.<NewsCalendar>map(followed -> followed::kindsIn).orElse(NewsCalendar.EMPTY);
        return withMeasures(rules, config, calendar);
    }

    /** Returns the calendar that {@link #rules} has read. */
    public Optional<FollowedSchedule> news() {
        return news;
    }

    /** Returns the rules for a command that shows no other measure than {@code jump}. */
    public static Rules ofJump(Config config) {
        return ofJump(config, List.of());
    }

    /** Returns the rules for a command that studies every measure, and takes no account of news. */
    public static Rules ofAllMeasures(Config config) {
        return withoutNews(config.with(Setting.MEASURES, "all"));
    }

    public static Rules withoutNews(Config config) {
        return withMeasures(ofJump(config), config, NewsCalendar.EMPTY);
    }

    private static Rules ofJump(Config config, List<String> pairs) {
        return UsageException.checked(() -> {
            List<String> names = pairs.isEmpty()
                    ? config.list(Setting.PAIRS, name -> Pair.parse(name).name())
                            .orElse(List.of())
                    : pairs;
            Rules defaults = Rules.of(EstimatorConfig.model(config), Pairs.parse(names));
            return new Rules(
                            defaults.model(),
                            defaults.pairs(),
                            MeasureConfig.levels(config, Setting.LEVELS).orElse(defaults.levels()),
                            calendars(config),
                            config.wholeNumber(Setting.WINDOW, 1, defaults.windowDays()),
                            config.wholeNumber(Setting.MIN_SAMPLE, 1, defaults.minSampleDays()),
                            config.wholeNumber(Setting.STRIDE, 1, defaults.stride()),
                            config.wholeNumber(Setting.REFIT_EVERY, 1, defaults.refitEvery()),
                            config.wholeNumber(Setting.MIN_RETURNS, 1, defaults.minReturnsPerDay()),
                            config.wholeNumber(Setting.MAX_HELD_DAYS, 1, defaults.maxHeldDays()))
                    .with(new Screening(
                            config.value(Setting.BAD_TICKS, Screening.BadTicks::parse)
                                    .orElse(Screening.BadTicks.ALERT),
                            config.text(Setting.MIN_RETURNS).isEmpty()));
        });
    }

    private static Rules withMeasures(Rules rules, Config config, NewsCalendar calendar) {
        return UsageException.checked(() -> rules.with(MeasureConfig.from(config, rules.model(), calendar)));
    }

    private static Calendars calendars(Config config) {
        return new Calendars(
                config.value(Setting.HOURS, TradingHours::parse).orElse(TradingHours.UTC_DAY),
                config.family(Setting.SYMBOL_HOURS, TradingHours::parse));
    }
}
