package org.fepls.stream.pair;

import java.util.Map;
import java.util.TreeMap;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** The small part of a measure's state, which is written whole. */
final class MeasureHead {
    /** Where each symbol that has appeared stands. */
    final Map<String, DayEvent.Progress> progress = new TreeMap<>();

    final ForecasterState lessons = new ForecasterState();
    final LateAlerts late = new LateAlerts();

    @Nullable
    Watch watch;

    long droppedPeriods;

    /** The {@link PriceTick} of the response's last usable period. */
    double tick;

    void writeTo(StateWriter out) {
        out.list(progress.entrySet(), (entry, writer) -> entry.getValue().writeTo(writer.text(entry.getKey())))
                .optional(watch, Watch::writeTo);
        lessons.writeTo(out);
        late.writeTo(out.int64(droppedPeriods).float64(tick));
    }

    static MeasureHead readFrom(StateReader in) {
        MeasureHead head = new MeasureHead();
        for (int symbols = in.int32(); symbols > 0; symbols--) {
            head.progress.put(in.text(), DayEvent.Progress.readFrom(in));
        }
        head.watch = in.optional(Watch::readFrom);
        head.lessons.readFrom(in);
        head.droppedPeriods = in.int64();
        if (in.format() != StateFormat.V1) {
            head.tick = in.float64();
            head.late.readFrom(in);
        }
        return head;
    }
}
