package org.fepls.stream.pair;

import org.fepls.estimator.internal.day.BreachRun;
import org.fepls.estimator.model.Memory;
import org.fepls.stream.internal.Risks;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The little that a forecaster changes with every period. It is stored with the {@link MeasureHead}. */
final class ForecasterState {
    Memory memory = Memory.EMPTY;
    BreachRun run = BreachRun.NONE;

    /** The usable periods that had an X, whether or not the stride took them. */
    long pairedPeriods;

    int forecastsSinceRefit;

    void writeTo(StateWriter out) {
        Risks.writeOffsets(memory.offsets(), out);
        out.int64(pairedPeriods).int32(forecastsSinceRefit).float64(run.breaches());
    }

    void readFrom(StateReader in) {
        memory = new Memory(Risks.readOffsets(in));
        pairedPeriods = in.int64();
        forecastsSinceRefit = in.int32();
        run = in.format().isBefore(StateFormat.V3) ? BreachRun.NONE : new BreachRun(in.float64());
    }
}
