package org.fepls.stream.pair;

import java.util.List;
import org.fepls.estimator.internal.hour.HourRows;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StoredQueue;

/** The rolling sample of hours. A key holds a few, so that keys take little room and an hour rewrites little. */
final class HourSample {
    /** Half a year of a market that never closes. More forecasts no better. */
    private static final int MAX_DAYS = 180;

    private static final int HOURS_PER_DAY = 24;
    private static final int HOURS_PER_KEY = 8;

    private final StoredQueue<HourRows> blocks;
    private final int maxBlocks;

    HourSample(MeasureStore store, int windowDays) {
        blocks = store.queue(
                's',
                (rows, out) ->
                        out.int32(rows.covariates()).int32(rows.placeCount()).shorts(rows.packed()),
                in -> HourRows.ofPacked(
                        in.int32(), in.format().isBefore(StateFormat.V3) ? 0 : in.int32(), in.shorts()));
        maxBlocks = Math.min(windowDays, MAX_DAYS) * HOURS_PER_DAY / HOURS_PER_KEY;
    }

    void add(HourRows hour) {
        if (!blocks.isEmpty() && blocks.last().size() < HOURS_PER_KEY) {
            blocks.replaceLast(HourRows.joined(List.of(blocks.last(), hour)));
            return;
        }
        blocks.addLast(hour);
        while (blocks.size() > maxBlocks) {
            blocks.removeFirst();
        }
    }

    HourRows read() {
        return HourRows.joined(blocks.toList());
    }
}
