package org.fepls.estimator.internal.hour;

import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.Prior;
import org.hipparchus.util.FastMath;

/**
 * Reads the model of the hours between their starts. The open hour's minutes move the memory as far as they have got,
 * and the 60 minutes ahead have the rhythm of the hours that they lie in.
 *
 * @param memory as it was at the open hour's start
 * @param returns the open hour's so far
 * @param pastNews the kinds of release that those minutes had
 */
public record HourAhead(HourMemory memory, Instant hourStart, Curve returns, List<String> pastNews) {
    private static final double MINUTES_PER_HOUR = 60;

    /** An hour that the minutes ahead reach into, and how much of it they take. */
    public record Part(Instant start, double share) {}

    /**
     * Returns the minutes ahead as if they were an hour of their own.
     *
     * @param covariates the latest features of each
     * @param news the kinds of release that are scheduled in those minutes
     */
    public ComingHour over(List<Part> parts, Prior prior, List<Curve> covariates, List<String> news) {
        return new ComingHour(memory.after(returns), prior, expectedOver(parts), covariates, news);
    }

    /** The parts' variances add up. */
    private ExpectedSize expectedOver(List<Part> parts) {
        SizeHistory sizes = sizesNow();
        double length = parts.stream().mapToDouble(Part::share).sum();
        double variance = 0;
        double daily = 0;
        for (Part part : parts) {
            Rhythm.Usual usual = sizes.norm().rhythm().at(part.start());
            variance += part.share() / length * FastMath.exp(2 * usual.total());
            daily += part.share() / length * usual.daily();
        }
        double level = sizes.norm().level();
        return new ExpectedSize(
                parts.get(0).start(),
                level + FastMath.log(length) / 2,
                new Rhythm.Usual(daily, FastMath.log(variance) / 2 - daily),
                sizes.latest() - level,
                sizes.day() - level,
                sizes.month() - level);
    }

    /** The minutes so far stand for a whole hour like them, and count for their share of one. */
    private SizeHistory sizesNow() {
        SizeHistory before = memory.sizes();
        HourMove move = HourMove.riseOf(returns);
        if (move.size() == 0) {
            return before;
        }
        double share = returns.size() / MINUTES_PER_HOUR;
        SizeHistory after = before.after(
                before.expectedAt(hourStart),
                move.logSize() - FastMath.log(share) / 2,
                OptionalDouble.of(memory.releases().of(pastNews)));
        Norm norm = before.norm();
        return new SizeHistory(
                new Norm(
                        norm.hours(),
                        between(norm.level(), after.norm().level(), share),
                        norm.waiting(),
                        norm.rhythm()),
                between(before.latest(), after.latest(), share),
                between(before.day(), after.day(), share),
                between(before.month(), after.month(), share));
    }

    private static double between(double from, double to, double share) {
        return from + share * (to - from);
    }
}
