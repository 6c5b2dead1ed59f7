package org.fepls.stream.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.fepls.estimator.Risk;

/**
 * A bound that a move can pass: a level's value at risk, or 2, 4, 8 … times that of the highest level.
 *
 * @param multiple 1 for the level itself
 */
public record Alarm(Risk risk, long multiple) {
    private static final long MAX_MULTIPLE = 1L << 50;

    /** Returns what tells it from the period's other alarms, as in {@code 0.995/x2}. */
    public String label() {
        return BigDecimal.valueOf(risk.level().probability()).toPlainString() + (multiple == 1 ? "" : "/x" + multiple);
    }

    /** Returns the end of its alert's id, after it has been withdrawn so many times in the period. */
    public String idSuffix(int withdrawals) {
        return label() + (withdrawals == 0 ? "" : "/again" + withdrawals);
    }

    /** Returns those that a move sets off as it grows from one size to another, lowest first. */
    public static List<Alarm> between(double sizeBefore, double size, List<Risk> risks, boolean hasMultiples) {
        List<Alarm> alarms = new ArrayList<>();
        for (Risk risk : risks) {
            if (risk.isBreachedBy(size) && !risk.isBreachedBy(sizeBefore)) {
                alarms.add(new Alarm(risk, 1));
            }
        }
        if (!hasMultiples) {
            return alarms;
        }
        Risk highest = risks.get(risks.size() - 1);
        for (long multiple = 2; multiple <= MAX_MULTIPLE && size >= multiple * highest.valueAtRisk(); multiple *= 2) {
            if (sizeBefore < multiple * highest.valueAtRisk()) {
                alarms.add(new Alarm(highest, multiple));
            }
        }
        return alarms;
    }
}
