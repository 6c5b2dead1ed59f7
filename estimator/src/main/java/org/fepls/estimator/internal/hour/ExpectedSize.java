package org.fepls.estimator.internal.hour;

import java.time.Instant;
import org.fepls.estimator.internal.Prior;

/**
 * What the response's own past says of an hour's log size. The last three are {@link SizeHistory}'s, less the level.
 */
record ExpectedSize(Instant start, double level, Rhythm.Usual rhythm, double latest, double day, double month) {
    static final int CONTROLS = 5;

    double usual() {
        return level + rhythm.total();
    }

    Prior.Signs signs() {
        return new Prior.Signs(usual(), (latest + day) / 2);
    }

    double[] controls() {
        return new double[] {rhythm.daily(), rhythm.weekly(), latest, day, month};
    }
}
