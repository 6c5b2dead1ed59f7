package org.fepls.stream.pair;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.fepls.estimator.Level;
import org.fepls.estimator.model.Memory;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The little that a forecaster changes with every period. It is stored with the {@link MeasureHead}. */
final class ForecasterState {
    Memory memory = Memory.EMPTY;

    /** The usable periods that had an X, whether or not the stride took them. */
    long pairedPeriods;

    int forecastsSinceRefit;

    void writeTo(StateWriter out) {
        writeOffsets(memory.offsets(), out);
        out.int64(pairedPeriods).int32(forecastsSinceRefit);
    }

    void readFrom(StateReader in) {
        memory = new Memory(readOffsets(in));
        pairedPeriods = in.int64();
        forecastsSinceRefit = in.int32();
    }

    static void writeOffsets(Map<Level, Double> byLevel, StateWriter out) {
        List<Map.Entry<Level, Double>> offsets = new ArrayList<>(byLevel.entrySet());
        offsets.sort(Comparator.comparingDouble(entry -> entry.getKey().probability()));
        out.list(
                offsets,
                (entry, writer) -> writer.float64(entry.getKey().probability()).float64(entry.getValue()));
    }

    static Map<Level, Double> readOffsets(StateReader in) {
        return in.map(reader -> new Level(reader.float64()), StateReader::float64);
    }
}
