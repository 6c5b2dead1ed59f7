package org.fepls.stream.pair;

import org.fepls.estimator.internal.hour.VolatilityTrail;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** A covariate's {@link VolatilityTrail}, on the heap and in the store. */
final class StoredTrail {
    private final StoredRhythm rhythm;
    private final StoredValue<VolatilityTrail> stored;

    StoredTrail(MeasureStore store) {
        rhythm = new StoredRhythm(store);
        stored = store.value('t', StoredTrail::write, this::read);
    }

    VolatilityTrail get() {
        return stored.read().orElse(VolatilityTrail.NONE);
    }

    void set(VolatilityTrail changed) {
        stored.write(changed);
        rhythm.keepUpWith(changed.norm());
    }

    private static void write(VolatilityTrail trail, StateWriter out) {
        StoredRhythm.writeRest(trail.norm(), out);
        out.float64(trail.variance())
                .list(
                        trail.hours(),
                        (hour, writer) -> writer.int32(hour.minutes()).float64(hour.variance()));
    }

    private VolatilityTrail read(StateReader in) {
        return new VolatilityTrail(
                rhythm.readRest(in),
                in.float64(),
                in.list(reader -> new VolatilityTrail.Hour(reader.int32(), reader.float64())));
    }
}
