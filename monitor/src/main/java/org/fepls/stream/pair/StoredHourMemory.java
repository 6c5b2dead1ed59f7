package org.fepls.stream.pair;

import org.fepls.estimator.internal.hour.HourMemory;
import org.fepls.estimator.internal.hour.PriceRanges;
import org.fepls.estimator.internal.hour.ReleaseEffects;
import org.fepls.estimator.internal.hour.SizeHistory;
import org.fepls.stream.internal.Risks;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** A pair's {@link HourMemory}, on the heap and in the store. The parts that seldom change have keys of their own. */
final class StoredHourMemory {
    private final StoredRhythm rhythm;
    private final StoredValue<ReleaseEffects> releases;
    private final StoredValue<HourMemory> stored;

    StoredHourMemory(MeasureStore store) {
        rhythm = new StoredRhythm(store);
        releases = store.value(
                'n',
                (value, out) -> out.list(
                        value.kinds(),
                        (kind, writer) ->
                                writer.text(kind.name()).float64(kind.sum()).float64(kind.count())),
                in -> new ReleaseEffects(
                        in.list(reader -> new ReleaseEffects.Kind(reader.text(), reader.float64(), reader.float64()))));
        stored = store.value('l', StoredHourMemory::write, this::read);
    }

    HourMemory get() {
        return stored.read().orElse(HourMemory.NONE);
    }

    void set(HourMemory changed) {
        if (!changed.releases().equals(get().releases())) {
            releases.write(changed.releases());
        }

        stored.write(changed);
        rhythm.keepUpWith(changed.sizes().norm());
    }

    private static void write(HourMemory memory, StateWriter out) {
        SizeHistory sizes = memory.sizes();
        StoredRhythm.writeRest(sizes.norm(), out);
        out.float64(sizes.latest()).float64(sizes.day()).float64(sizes.month());
        Risks.writeOffsets(memory.offsets(), out);
        out.list(
                memory.ranges().spans(),
                (range, writer) -> writer.float64(range.belowHigh()).float64(range.aboveLow()));
    }

    private HourMemory read(StateReader in) {
        return new HourMemory(
                new SizeHistory(rhythm.readRest(in), in.float64(), in.float64(), in.float64()),
                releases.read().orElse(ReleaseEffects.NONE),
                Risks.readOffsets(in),
                in.format().isBefore(StateFormat.V3)
                        ? PriceRanges.NONE
                        : new PriceRanges(in.list(range -> new PriceRanges.Range(range.float64(), range.float64()))));
    }
}
