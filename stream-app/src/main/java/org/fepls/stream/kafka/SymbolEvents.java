package org.fepls.stream.kafka;

import java.util.List;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.state.IncompatibleStateException;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * A value of the topic between the stages, whose key is the pair: some events of one symbol, in order. A day has
 * hundreds, and each Kafka record costs more than its event does.
 */
record SymbolEvents(String symbol, List<DayEvent> events) {
    private static final int PROGRESS = 0;
    private static final int PEAK = 1;
    private static final int CLOSED = 2;
    private static final int MOMENT = 3;

    byte[] toBytes() {
        return new StateWriter().text(symbol).list(events, SymbolEvents::write).toBytes();
    }

    static SymbolEvents fromBytes(byte[] bytes) {
        StateReader in = new StateReader(bytes);
        return new SymbolEvents(
                in.text(),
                switch (in.format()) {
                    case V1 -> List.of(read(in));
                    case V2, V3 -> in.list(SymbolEvents::read);
                });
    }

    private static void write(DayEvent event, StateWriter out) {
        event.writeTo(out.int32(kindOf(event)));
    }

    private static int kindOf(DayEvent event) {
        if (event instanceof DayEvent.Progress) {
            return PROGRESS;
        }
        if (event instanceof DayEvent.Peak) {
            return PEAK;
        }
        return event instanceof DayEvent.Closed ? CLOSED : MOMENT;
    }

    private static DayEvent read(StateReader in) {
        return switch (in.int32()) {
            case PROGRESS -> DayEvent.Progress.readFrom(in);
            case PEAK -> DayEvent.Peak.readFrom(in);
            case CLOSED -> DayEvent.Closed.readFrom(in);
            case MOMENT -> DayEvent.Moment.readFrom(in);
            default -> throw new IncompatibleStateException("A day event was written by a later release of fepls");
        };
    }
}
