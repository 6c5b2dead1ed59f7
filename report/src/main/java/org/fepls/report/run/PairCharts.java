package org.fepls.report.run;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fepls.avro.Component;
import org.fepls.avro.Outcome;
import org.fepls.display.Text;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.fepls.report.output.Chart;
import org.fepls.report.output.Chart.Axis;
import org.fepls.report.output.Chart.Kind;
import org.fepls.report.output.Chart.Scale;
import org.fepls.report.output.Chart.Trace;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;

/** The figures of one pair's part of the report. */
final class PairCharts {
    /** Two weeks around the clock. More could not be told apart, and years of them would swell the page. */
    private static final int HOURS_SHOWN = 336;

    private static final MathContext DIGITS_SHOWN = new MathContext(4);

    private PairCharts() {}

    static Chart moves(PairResults results) {
        Measure measure = results.measure();
        boolean isOfDays = measure.period() == Period.DAY;
        List<Outcome> all = results.outcomes();
        List<Outcome> outcomes = isOfDays ? all : all.subList(Math.max(0, all.size() - HOURS_SHOWN), all.size());
        ToDoubleFunction<Outcome> millis = outcome -> (double)
                (isOfDays
                        ? Duration.ofDays(outcome.getDay().toEpochDay()).toMillis()
                        : outcome.getStart().toEpochMilli());
        ToDoubleFunction<Outcome> realized = outcome -> shareOfPrice(measure.move(), outcome.getRealized());
        List<Trace> series = new ArrayList<>();
        series.add(Trace.of(
                measure.move() == Move.JUMP ? "largest move" : Wording.lowerCase(measure.move()),
                Kind.POINTS,
                outcomes,
                millis,
                realized));
        for (Level level : Tracks.levels(outcomes)) {
            series.add(Trace.of(
                    Text.level(level.probability()) + " VaR",
                    isOfDays ? Kind.LINE : Kind.STEPS,
                    Tracks.having(level, outcomes),
                    millis,
                    outcome -> shareOfPrice(
                            measure.move(),
                            Tracks.risk(level, outcome.getBounds())
                                    .orElseThrow()
                                    .valueAtRisk())));
        }
        series.add(Trace.of(
                "breach",
                Kind.MARKS,
                outcomes.stream().filter(PairCharts::isBreached).toList(),
                millis,
                realized));
        return new Chart(
                measure.label() + ": " + Wording.meaning(measure) + " against its VaR"
                        + (outcomes.size() < all.size() ? ", in the latest " + HOURS_SHOWN + " hours" : ""),
                isOfDays ? new Axis("day", Scale.DATE) : new Axis("hour, UTC", Scale.TIME),
                // A fall or a rise can be 0, which a logarithm cannot show.
                new Axis("size of the move", measure.move() == Move.JUMP ? Scale.LOG_PERCENT : Scale.PERCENT),
                series);
    }

    static Chart direction(PairResults.LatestDirection direction, Measure measure) {
        boolean isOfDays = measure.period() == Period.DAY;
        List<Trace> series = new ArrayList<>();
        int first = 0;
        for (Component component : direction.components()) {
            series.add(steps(
                    component,
                    direction.weights(),
                    first,
                    isOfDays
                            ? timeOfDay(component)
                            : point -> component.getAgeEdgesMinutes().get(point) / 60.0));
            first += component.getSize();
        }
        return new Chart(
                "The direction on " + direction.day() + ": the weight of "
                        + (isOfDays ? "each time of the day before" : "the volatility at each age"),
                isOfDays
                        ? new Axis("time of day, UTC", Scale.TIME_OF_DAY)
                        : new Axis("trading hours ago", Scale.NUMBER),
                new Axis("weight", Scale.NUMBER),
                series);
    }

    /** One more point than there are weights ends the last step. */
    private static Trace steps(Component component, Curve weights, int first, ToDoubleFunction<Integer> edge) {
        int size = component.getSize();
        return Trace.of(
                component.getSymbol(),
                Kind.STEPS,
                IntStream.rangeClosed(0, size).boxed().toList(),
                edge,
                point -> rounded(weights.get(first + Math.min(point, size - 1))));
    }

    /** Gives each weight its share of the covariate's day, in minutes since midnight. */
    private static ToDoubleFunction<Integer> timeOfDay(Component component) {
        double startMinute =
                LocalTime.ofInstant(component.getStart(), ZoneOffset.UTC).toSecondOfDay() / 60.0;
        double minutes = (double)
                Duration.between(component.getStart(), component.getEnd()).toMinutes();
        return point -> startMinute + minutes * point / component.getSize();
    }

    private static boolean isBreached(Outcome outcome) {
        return outcome.getBounds().stream().anyMatch(bound -> outcome.getRealized() > bound.getValueAtRisk());
    }

    /** A jump, which goes either way, is shown as a fall, as it is in the tables. */
    private static double shareOfPrice(Move move, double size) {
        return rounded(Math.abs(Math.expm1(move == Move.RISE ? size : -size)));
    }

    static double rounded(double value) {
        return Double.isFinite(value) ? new BigDecimal(value, DIGITS_SHOWN).doubleValue() : value;
    }
}
