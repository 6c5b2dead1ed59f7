package org.fepls.stream.pair;

import org.fepls.estimator.internal.hour.Norm;
import org.fepls.estimator.internal.hour.Rhythm;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** Stores a {@link Norm} in two parts: its rhythm under a key of its own, since that is large and seldom changes. */
final class StoredRhythm {
    private final StoredValue<Rhythm> stored;

    StoredRhythm(MeasureStore store) {
        stored = store.value(
                'y',
                (value, out) -> out.floats(value.sums()).floats(value.counts()).curve(value.misses()),
                in -> new Rhythm(in.floats(), in.floats(), in.curve()));
    }

    void keepUpWith(Norm norm) {
        if (!norm.rhythm().equals(get())) {
            stored.write(norm.rhythm());
        }
    }

    /** Writes all of the norm but its rhythm. */
    static void writeRest(Norm norm, StateWriter out) {
        out.int64(norm.hours())
                .float64(norm.level())
                .list(
                        norm.waiting(),
                        (deviation, writer) -> writer.instant(deviation.start()).float64(deviation.value()));
    }

    Norm readRest(StateReader in) {
        return new Norm(
                in.int64(),
                in.float64(),
                in.list(reader -> new Rhythm.Deviation(reader.instant(), reader.float64())),
                get());
    }

    private Rhythm get() {
        return stored.read().orElse(Rhythm.NONE);
    }
}
