package org.fepls.stream.kafka;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.streams.processor.api.Record;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Topic;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.DayListener;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.day.SymbolDays;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Puts one symbol's records through day rules of its own, and tells the events to pairs that have begun afresh. */
final class Retelling implements DayListener {
    private static final int MAX_UNSENT_EVENTS = 256;

    final String symbol;
    final Order order;
    final SymbolDays days;

    /** What the symbol has sent since the offset up to which its past is being read. */
    final List<Live> meanwhile = new ArrayList<>();

    private final Sinks sinks;
    private final boolean tellsOldMoments;
    private final List<DayEvent> unsent = new ArrayList<>();

    /**
     * What is wanted of a symbol.
     *
     * @param isReplaced whether the symbol has a new past, or only shares a pair with one that has
     */
    record Order(Set<String> pairs, boolean isReplaced) {
        Order and(Order other) {
            Set<String> both = new TreeSet<>(pairs);
            both.addAll(other.pairs);
            return new Order(both, isReplaced || other.isReplaced);
        }

        byte[] toBytes() {
            return new StateWriter()
                    .list(pairs, (pair, writer) -> writer.text(pair))
                    .flag(isReplaced)
                    .toBytes();
        }

        static Order fromBytes(byte[] bytes) {
            StateReader in = new StateReader(bytes);
            return new Order(new TreeSet<>(in.list(StateReader::text)), in.flag());
        }
    }

    record Live(MinuteReturn minute, Record<byte[], byte[]> record) {}

    /** Has the pairs begin afresh. */
    Retelling(String symbol, Order order, Rules rules, Sinks sinks) {
        this.symbol = symbol;
        this.order = order;
        this.sinks = sinks;
        tellsOldMoments = rules.measures().outlooks() != OutlookScope.LIVE;
        days = new SymbolDays(symbol, rules, this);
        order.pairs().forEach(pair -> sinks.restart(pair, symbol, Restart.RETOLD));
    }

    /** Catches up with the symbol's live minutes, and returns the seam if none of them has closed it. */
    @Nullable
    Seam finish(@Nullable Seam afterPast) {
        Seam seam = afterPast;
        for (Live live : meanwhile) {
            MinuteReturn minute = live.minute();
            if (seam != null && seam.isClosedBy(minute)) {
                minute = seam.joined(minute);
                seam = null;
            }
            days.acceptWarily(Arrivals.of(minute, live.record()));
        }
        days.announce();
        send();
        return seam;
    }

    @Override
    public void onEvent(DayEvent event) {
        if (tellsOldMoments || !(event instanceof DayEvent.Moment)) {
            unsent.add(event);
        }
        if (event instanceof DayEvent.Closed || unsent.size() >= MAX_UNSENT_EVENTS) {
            send();
        }
    }

    @Override
    public void onCurve(DailyCurve curve) {
        if (order.isReplaced()) {
            sinks.publish(Topic.DAILY_CURVES, symbol, curve);
        }
    }

    /** A record was rejected when it was first read. */
    @Override
    public void onRejected(Arrival arrival, RejectReason reason, String detail) {}

    private void send() {
        byte[] value = new SymbolEvents(symbol, unsent).toBytes();
        unsent.clear();
        order.pairs().forEach(pair -> sinks.passToPairStage(pair, value));
    }
}
