package org.fepls.stream.pair;

import java.util.Arrays;
import org.fepls.estimator.Curve;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.schemas.Period;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.Swing;
import org.fepls.stream.internal.UsualDay;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.jspecify.annotations.Nullable;

/** The sizes of the latest usable days of a pair's response, which give its {@link UsualDay}. */
final class DaySizes {

    private final StoredValue<Curve> stored;
    private @Nullable Double usualDay;

    DaySizes(ByteStore store, Pair pair) {
        stored = new StoredValue<>(
                store, StateKeys.of('z', pair.name()), (sizes, out) -> out.floats(sizes), StateReader::floats);
        usualDay = UsualDay.of(sizes());
    }

    /** Learns a closed day, and gives a peak the usual day as of now, since it may wait long for a covariate. */
    DayEvent pass(DayEvent event) {
        if (event instanceof DayEvent.Closed closed && closed.period() == Period.DAY && !closed.provisional()) {
            learn(closed.withoutBadPrints());
        }
        return event instanceof DayEvent.Peak peak ? peak.withUsualDay(usualDay) : event;
    }

    private void learn(DayEvent.Closed day) {
        Swing swing = day.swing();
        if (swing != null && (day.returns() != null || day.locked())) {
            double[] sizes = DoubleArrays.appended(sizes(), (float) Math.max(swing.fall(), swing.rise()));
            stored.write(
                    Curve.sharing(Arrays.copyOfRange(sizes, Math.max(0, sizes.length - UsualDay.DAYS), sizes.length)));
            usualDay = UsualDay.of(sizes);
        }
    }

    private double[] sizes() {
        return stored.read().map(Curve::toArray).orElseGet(() -> new double[0]);
    }
}
