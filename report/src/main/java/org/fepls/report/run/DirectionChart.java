package org.fepls.report.run;

import java.time.Duration;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fepls.avro.Component;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fepls;
import org.fepls.report.output.Chart;
import org.fepls.report.output.Chart.Axis;
import org.fepls.report.output.Chart.Kind;
import org.fepls.report.output.Chart.Scale;
import org.fepls.report.output.Chart.Trace;
import org.fepls.report.output.Numbers;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;

/** Draws the weights of a pair's latest fit. */
final class DirectionChart {
    private DirectionChart() {}

    /** Says why the weights are all alike, if they are. Such a chart would show nothing. */
    static Optional<String> whyFlat(PairResults.LatestDirection direction) {
        if (Arrays.stream(direction.weights().toArray())
                        .map(Numbers::forChart)
                        .distinct()
                        .count()
                > 1) {
            return Optional.empty();
        }
        return Optional.of("The direction on " + direction.day() + " is flat: every part of the curve weighs the same. "
                + (direction.sampleSize() < Fepls.MIN_SAMPLE_SIZE
                        ? "Learning one takes a sample of " + Fepls.MIN_SAMPLE_SIZE + ", and this one had "
                                + direction.sampleSize() + "."
                        : "The curves before the largest moves had no shape that set them apart."));
    }

    static Chart of(PairResults.LatestDirection direction, Measure measure) {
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
                point -> Numbers.forChart(weights.get(first + Math.min(point, size - 1))));
    }

    /** Gives each weight its share of the covariate's day, in minutes since midnight. */
    private static ToDoubleFunction<Integer> timeOfDay(Component component) {
        double startMinute =
                LocalTime.ofInstant(component.getStart(), ZoneOffset.UTC).toSecondOfDay() / 60.0;
        double minutes = (double)
                Duration.between(component.getStart(), component.getEnd()).toMinutes();
        return point -> startMinute + minutes * point / component.getSize();
    }
}
