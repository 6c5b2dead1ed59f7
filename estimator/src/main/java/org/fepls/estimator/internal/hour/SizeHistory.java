package org.fepls.estimator.internal.hour;

import java.time.Instant;
import java.util.OptionalDouble;
import org.hipparchus.util.FastMath;

/**
 * What is kept of the response's past hours: fading means of their log size.
 *
 * @param latest over the last few hours, without the rhythm and the news
 * @param day the same over the last day or so
 * @param month over the last month or so
 */
public record SizeHistory(Norm norm, double latest, double day, double month) {
    public static final SizeHistory NONE = new SizeHistory(Norm.NONE, 0, 0, 0);

    private static final int LATEST_HOURS = 3;
    private static final int DAY_HOURS = 20;
    private static final int MONTH_HOURS = 600;
    private static final int UNCHECKED_HOURS = 2;

    /** A wrong price makes an hour far too large, and never too small. */
    private static final double LARGEST_SURPRISE = 2.5;

    private static final double LOWEST_SURPRISE = -5;

    ExpectedSize expectedAt(Instant start) {
        double level = norm.level();
        return new ExpectedSize(start, level, norm.rhythm().at(start), latest - level, day - level, month - level);
    }

    /** An hour with a release is kept out of the rhythm, which would otherwise expect one every week. */
    SizeHistory after(ExpectedSize expected, double logSize, OptionalDouble newsEffect) {
        double explained = expected.rhythm().total() + newsEffect.orElse(0);
        double plain = logSize - explained;
        if (norm.hours() > 0) {
            // Nothing came before the first hours to show up a wrong price in them, so the next has to.
            if (norm.hours() <= UNCHECKED_HOURS && day - plain > LARGEST_SURPRISE) {
                return NONE.after(expected, logSize, newsEffect);
            }
            plain = day + FastMath.clamp(plain - day, LOWEST_SURPRISE, LARGEST_SURPRISE);
        }
        return new SizeHistory(
                norm.after(expected.start(), plain + explained, newsEffect.isEmpty()),
                norm.faded(latest, plain, LATEST_HOURS),
                norm.faded(day, plain, DAY_HOURS),
                norm.faded(month, plain + explained, MONTH_HOURS));
    }
}
