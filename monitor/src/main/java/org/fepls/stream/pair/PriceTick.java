package org.fepls.stream.pair;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.BadTicks;

/**
 * The tick of a price that mostly moves by just that. Its largest move is then often one tick too, and a bound that is
 * learned from it would be passed by any tick at a slightly lower price. Nor does a tail of equal moves show how often
 * one more tick comes, so that is learned from the breaches.
 *
 * @param size the log size of a tick in the last usable period, or 0 if it did not move by single ticks
 * @param allowances the ticks that are added to each level's bound
 */
record PriceTick(double size, Map<Level, Double> allowances) {
    static final PriceTick NONE = new PriceTick(0, Map.of());

    /** Midway between one tick and two. */
    private static final double ROOM = 1.5;

    private static final int MIN_SINGLE_TICKS = 5;

    /** Two breaches take a bound from midway past the next tick, and one alone does not. */
    private static final double STEP_TICKS = 0.35;

    PriceTick {
        allowances = Map.copyOf(allowances);
    }

    /** Returns the smallest move if most moves are of its size, and otherwise 0. */
    static double of(Curve returns) {
        double smallest = Double.POSITIVE_INFINITY;
        for (int slot = 0; slot < returns.size(); slot++) {
            double size = Math.abs(returns.get(slot));
            smallest = size > 0 && size < smallest ? size : smallest;
        }
        int moves = 0;
        int singleTicks = 0;
        for (int slot = 0; slot < returns.size(); slot++) {
            double size = Math.abs(returns.get(slot));
            moves += size > 0 ? 1 : 0;
            singleTicks += size > 0 && size < ROOM * smallest ? 1 : 0;
        }
        return singleTicks >= MIN_SINGLE_TICKS && 2 * singleTicks > moves && !BadTicks.isBad(smallest) ? smallest : 0;
    }

    /** Returns the forecast with no bound that one tick would pass, and with the allowances. */
    static PeriodForecast cleared(PeriodForecast forecast, PriceTick tick) {
        if (tick.size == 0) {
            return forecast;
        }
        List<Risk> risks = new ArrayList<>();
        double floor = ROOM * tick.size;
        double bound = 0;
        double shortfall = 0;
        for (Risk risk : forecast.risks()) {
            double allowance = tick.isTooCoarseFor(risk) ? tick.allowanceAt(risk.level()) * tick.size : 0;
            bound = Math.max(bound, Math.max(risk.valueAtRisk(), floor) + allowance);
            shortfall = Math.max(shortfall, Math.max(risk.expectedShortfall(), floor) + allowance);
            risks.add(new Risk(risk.level(), bound, shortfall));
        }
        return new PeriodForecast(forecast.k(), forecast.score(), risks, forecast.priorWeight());
    }

    /** Takes a period's bounds, which were cleared with this tick, and what it came to. */
    PriceTick after(List<Risk> bounds, ResponsePeriod.Result result) {
        Map<Level, Double> learned = new HashMap<>(allowances);
        for (Risk risk : bounds) {
            if (isTooCoarseFor(risk)) {
                double surprise = (risk.isBreachedBy(result.mended()) ? 1 : 0)
                        - risk.level().breachRate();
                learned.put(risk.level(), Math.max(0, allowanceAt(risk.level()) + STEP_TICKS * surprise));
            }
        }
        return new PriceTick(result.tick(), learned);
    }

    /** A breach goes half a tick past its bound on average, so a tail that is shorter has missed the next tick. */
    private boolean isTooCoarseFor(Risk risk) {
        return risk.expectedShortfall() - risk.valueAtRisk() < size / 2;
    }

    private double allowanceAt(Level level) {
        return allowances.getOrDefault(level, 0.0);
    }
}
