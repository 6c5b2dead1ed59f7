package org.fepls.estimator.model;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.Regressors;
import org.fepls.estimator.internal.VolatilityCurve;

/**
 * The strongest baseline: {@link Baseline#HAR} with all that {@link CalibratedModel} adds to it except the curve. That
 * is past log Y, the weekday, a Pareto tail and the offsets.
 *
 * <p>It is no constant of {@link Baseline}, whose days have no dates, and whose constants programs loop and switch over.
 */
public final class ParetoHar {
    private ParetoHar() {}

    /**
     * Walks forward. For each day after {@link Baseline#WARM_UP_DAYS}, returns the VaR at each level, from the window
     * before that day.
     *
     * @param windowDays at least {@link Baseline#WARM_UP_DAYS}
     */
    public static Map<LocalDate, Map<Level, Double>> walk(
            SortedMap<LocalDate, Baseline.Day> days, int windowDays, List<Level> levels) {
        if (windowDays < Baseline.WARM_UP_DAYS) {
            throw new IllegalArgumentException(
                    "The window needs at least " + Baseline.WARM_UP_DAYS + " days, but has " + windowDays);
        }
        List<LocalDate> dates = List.copyOf(days.keySet());
        double[] responses =
                days.values().stream().mapToDouble(Baseline.Day::response).toArray();
        double[] logResponses = flooredLogs(responses);
        double[] logVolatilities = flooredLogs(days.values().stream()
                .mapToDouble(day -> Math.sqrt(day.varianceBefore()))
                .toArray());
        Map<LocalDate, Map<Level, Double>> bounds = new HashMap<>();
        Memory memory = Memory.EMPTY;
        for (int today = Baseline.WARM_UP_DAYS; today < dates.size(); today++) {
            int first = Math.max(0, today - windowDays);
            List<Risk> risks = forecast(
                    Arrays.copyOfRange(logResponses, first, today),
                    Arrays.copyOfRange(logVolatilities, first, today + 1),
                    dates.subList(first, today + 1),
                    memory,
                    levels);
            bounds.put(
                    dates.get(today),
                    risks.stream().distinct().collect(Collectors.toMap(Risk::level, Risk::valueAtRisk)));
            memory = memory.after(risks, responses[today]);
        }
        return bounds;
    }

    /** The volatilities and the dates go one day further than the responses, to today. */
    private static List<Risk> forecast(
            double[] logResponses, double[] logVolatilities, List<LocalDate> dates, Memory memory, List<Level> levels) {
        double[] targets = Regressors.withoutDeadDays(logResponses);
        List<double[]> regressors = new ArrayList<>(Regressors.trends(Regressors.withoutDeadDays(logVolatilities)));
        regressors.addAll(Regressors.earlierResponses(targets));
        regressors.addAll(Regressors.weekdays(dates::get, targets.length));
        return CalibratedModel.risks(targets, regressors, 0, memory, levels);
    }

    private static double[] flooredLogs(double[] sizes) {
        return DoubleArrays.logs(Arrays.stream(sizes)
                .map(size -> Math.max(size, VolatilityCurve.SMALLEST_MOVE))
                .toArray());
    }
}
