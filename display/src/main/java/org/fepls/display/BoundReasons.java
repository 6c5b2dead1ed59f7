package org.fepls.display;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.fepls.avro.Bound;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;

/**
 * Sets a bound beside its usual size, and names those inputs of its model that were unusual. Each figure is that of the
 * input, since records do not say how much a model made of it.
 */
final class BoundReasons {
    private static final int USUAL_DAYS = 250;
    private static final int USUAL_HOURS = 4 * 7 * 24;
    private static final int FEWEST_PERIODS = 20;

    /** How far back the models look: see docs/models.md. */
    private static final List<Integer> DAY_SPANS = List.of(1, 5, 22);

    private static final List<Integer> HOUR_SPANS = List.of(3, 20, 100);
    private static final double NOTABLE_RATIO = 1.15;

    /** A period that stood still would outweigh all others on the log scale. */
    private static final double LEAST_SIZE_RATIO = 0.1;

    private static final int RECENT_PERIODS = 20;
    private static final int NOTABLE_EXTRA_BREACHES = 2;

    /** Two breaches within so many days are sure to widen a fall's bound, if its lowest level is at least this. */
    private static final int RUN_DAYS = 3;

    private static final double LEAST_LEVEL_OF_RUNS = 0.95;

    private final Target target;
    private final Measure measure;
    private final BoundedPeriod period;
    private final double level;

    /** The closed periods before it, oldest first. */
    private final List<BoundedPeriod> past;

    private final List<String> widening = new ArrayList<>();
    private final List<String> narrowing = new ArrayList<>();

    /** A book's measure is {@code fall}, whose model it uses. */
    BoundReasons(Target target, Measure measure, BoundedPeriod period, double level, List<BoundedPeriod> known) {
        this.target = target;
        this.measure = measure;
        this.period = period;
        this.level = level;
        NavigableMap<Instant, BoundedPeriod> closed = new TreeMap<>();
        known.stream()
                .filter(one -> one.isClosed() && one.valueAtRisk(level) > 0)
                .forEach(one -> closed.put(one.place(measure.period()), one));
        past = latest(
                List.copyOf(closed.headMap(period.place(measure.period())).values()),
                isOfDays() ? USUAL_DAYS : USUAL_HOURS);
        if (!isOfPaper()) {
            if (past.size() >= FEWEST_PERIODS) {
                weighExposure();
                weighRecentPeriods();
                weighRhythm();
            }
            weighEvents();
        }
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>(List.of(comparison()));
        if (!widening.isEmpty()) {
            sentences.add("What widened it: " + String.join("; ", widening) + ".");
        }
        if (!narrowing.isEmpty()) {
            sentences.add("What narrowed it: " + String.join("; ", narrowing) + ".");
        }
        if (isOfPaper()) {
            sentences.add("The paper model takes it from the past days whose score was nearest to this day's.");
        }
        if (Text.leansOnPrior(period.priorWeight())) {
            sentences.add("With so little history, " + Math.round(100 * period.priorWeight())
                    + "% of it came from a prior of other markets.");
        }
        return sentences;
    }

    private String comparison() {
        String bound = "The " + Text.level(level) + " bound";
        if (past.size() < FEWEST_PERIODS) {
            return bound + " has no usual size yet, with " + periods(past.size()) + " on record before it.";
        }
        double usual = median(past, one -> one.valueAtRisk(level));
        double ratio = shown(period.valueAtRisk(level)) / shown(usual);
        String size = isNotable(ratio)
                ? (ratio > 1 ? " was wider" : " was narrower") + " than usual: " + times(ratio)
                : " was about as wide as usual: near";
        return bound + size + " its median of "
                + (target.isBook() ? Text.money(usual) : Text.bound(measure.move(), usual)) + " over the "
                + periods(past.size()) + " before.";
    }

    private void weighExposure() {
        double ratio = period.exposure() / median(past, BoundedPeriod::exposure);
        weigh(ratio, "the gross exposure was " + times(ratio) + " its usual size");
    }

    /** The score of a day is the log volatility of its covariates. Hours and books publish no such figure. */
    private void weighRecentPeriods() {
        List<String> symbols = List.of(target.name().split("~", -1));
        List<String> covariates = symbols.subList(symbols.size() > 1 ? 1 : 0, symbols.size());
        boolean isFromItself = covariates.equals(symbols.subList(0, 1));
        boolean hasVolatility = isOfDays() && !Double.isNaN(period.score());
        String whose = isFromItself ? "" : " in " + String.join(" and ", covariates);
        boolean isAllFromCovariates = hasVolatility && (isFromItself || measure == Measure.JUMP);
        for (int span : isOfDays() ? DAY_SPANS : HOUR_SPANS) {
            if (isAllFromCovariates || (hasVolatility && span == 1)) {
                weighVolatility(span, whose);
            }
            if (!isAllFromCovariates) {
                weighSizes(span);
            }
        }
    }

    private void weighVolatility(int span, String whose) {
        double sum = period.score()
                + latest(past, span - 1).stream()
                        .mapToDouble(BoundedPeriod::score)
                        .sum();
        double ratio = Math.exp(sum / Math.min(span, past.size() + 1) - median(past, BoundedPeriod::score));
        weigh(ratio, last(span) + whose + (span == 1 ? " was " : " were ") + times(ratio) + " as volatile as usual");
    }

    /** An hour is set beside the same hour of other days, as in its model. */
    private void weighSizes(int span) {
        Map<Integer, Double> usual = new HashMap<>();
        double ratio = geometricMean(latest(past, span), one -> {
            double usualSize = usual.computeIfAbsent(
                    isOfDays() ? 0 : slot(one), slot -> median(isOfDays() ? past : inSlot(slot), BoundedPeriod::size));
            return Math.max(one.size() / usualSize, LEAST_SIZE_RATIO);
        });
        weigh(ratio, last(span) + " moved " + times(ratio) + " as far as usual");
    }

    private void weighRhythm() {
        ToDoubleFunction<BoundedPeriod> bound = one -> one.valueAtRisk(level) / one.exposure();
        double ratio = geometricMean(inSlot(slot(period)), bound) / geometricMean(past, bound);
        String when = isOfDays()
                ? "a " + period.day().getDayOfWeek().getDisplayName(TextStyle.FULL, Locale.ENGLISH) + "'s bound"
                : "the bound at this time of day";
        weigh(ratio, when + " is " + times(ratio) + " the average");
    }

    private void weighEvents() {
        // The model of jump knows no calendar, though its records list the news.
        if (measure != Measure.JUMP && !period.news().isEmpty()) {
            widening.add("it allowed for scheduled news (" + String.join(", ", period.news()) + ")");
        }
        Bound lowest =
                past.isEmpty() ? null : past.get(past.size() - 1).bounds().get(0);
        if (measure == Measure.FALL
                && !target.isBook()
                && lowest != null
                && lowest.getLevel() >= LEAST_LEVEL_OF_RUNS
                && breaches(latest(past, RUN_DAYS), lowest.getLevel()) > 1) {
            widening.add("it followed a run of bad days");
        }
        List<BoundedPeriod> recent = latest(past, RECENT_PERIODS);
        long breaches = breaches(recent, level);
        if (breaches >= Math.round(recent.size() * (1 - level)) + NOTABLE_EXTRA_BREACHES) {
            widening.add("it had been passed in " + breaches + " of " + last(recent.size())
                    + ", and it corrects itself after each miss");
        }
    }

    private static long breaches(List<BoundedPeriod> periods, double level) {
        return periods.stream()
                .filter(one -> one.realized() > one.valueAtRisk(level))
                .count();
    }

    private void weigh(double ratio, String cause) {
        if (isNotable(ratio)) {
            (ratio > 1 ? widening : narrowing).add(cause);
        }
    }

    /** Returns a day's weekday, or an hour's time of day. */
    private int slot(BoundedPeriod one) {
        return isOfDays()
                ? one.day().getDayOfWeek().getValue()
                : one.place(Period.HOUR).atOffset(ZoneOffset.UTC).getHour();
    }

    private List<BoundedPeriod> inSlot(int slot) {
        return past.stream().filter(one -> slot(one) == slot).toList();
    }

    /** Returns the figure that people read, so that a ratio is that of the figures beside it. */
    private double shown(double bound) {
        return target.isBook() ? bound : Math.abs(Math.expm1(measure.move() == Move.RISE ? bound : -bound));
    }

    private boolean isOfDays() {
        return measure.period() == Period.DAY;
    }

    private boolean isOfPaper() {
        return period.model().equals("paper");
    }

    private String last(int span) {
        return "the last " + (span == 1 ? measure.period().label() : periods(Math.min(span, past.size())));
    }

    private String periods(int count) {
        return Text.count(count, measure.period().label());
    }

    private static boolean isNotable(double ratio) {
        return Double.isFinite(ratio) && (ratio >= NOTABLE_RATIO || ratio <= 1 / NOTABLE_RATIO);
    }

    private static String times(double ratio) {
        return Text.money(ratio, 2) + " times";
    }

    private static List<BoundedPeriod> latest(List<BoundedPeriod> periods, int count) {
        return periods.subList(Math.max(0, periods.size() - count), periods.size());
    }

    private static double median(List<BoundedPeriod> periods, ToDoubleFunction<BoundedPeriod> figure) {
        return periods.stream().mapToDouble(figure).sorted().toArray()[periods.size() / 2];
    }

    private static double geometricMean(List<BoundedPeriod> periods, ToDoubleFunction<BoundedPeriod> figure) {
        return Math.exp(
                periods.stream().mapToDouble(figure).map(Math::log).average().orElse(Double.NaN));
    }
}
