package org.fepls.stream.day;

import java.util.List;
import org.fepls.stream.internal.Losses;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.IncompatibleStateException;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * Keeps symbols' days in a store, writing only the hours that have changed. The layout is in docs/state.md.
 *
 * <p>A symbol's head holds its time and the hour that is being filled. An hour gets its own key when the symbol leaves
 * it. Those keys are reused each day, and the date in the value tells today's from an earlier day's.
 */
public final class DayStore {
    private static final char HEAD = 'd';
    private static final char HOUR = 'h';

    private final ByteStore store;
    private final SymbolDays days;
    private final byte[] headKey;
    private final int hoursHash;

    /** Binds the days to their place in the store, and loads what it holds of them. */
    public DayStore(ByteStore store, SymbolDays days) {
        this.store = store;
        this.days = days;
        this.headKey = StateKeys.of(HEAD, days.rules.symbol());
        // Other weekdays leave a stored day as it is, so they may change.
        TradingHours hours = days.rules.hours();
        this.hoursHash = new TradingHours(hours.zone(), hours.start(), hours.end())
                .toString()
                .hashCode();
        byte[] head = store.get(headKey);
        if (head != null) {
            load(new StateReader(head));
        }
    }

    /** Returns the symbols of which the store holds something. */
    public static List<String> symbols(ByteStore store) {
        return StateKeys.owners(store, HEAD);
    }

    /** Tells whether the store holds something of the symbol. */
    public static boolean has(ByteStore store, String symbol) {
        return store.get(StateKeys.of(HEAD, symbol)) != null;
    }

    /** Writes what has changed. */
    public void save() {
        StateWriter head = new StateWriter(900).int32(hoursHash);
        days.sequencer.writeTo(head);
        days.discards.losses.writeTo(head);
        head.optional(days.suspects.held, Arrival::writeTo).optional(days.cutter, this::write);
        store.put(headKey, head.toBytes());
    }

    private void write(PeriodCutter cutter, StateWriter head) {
        DayBars day = cutter.path.day();
        for (int changed = day.takeChangedHours(); changed != 0; changed &= changed - 1) {
            int hour = Integer.numberOfTrailingZeros(changed);
            StateWriter value = new StateWriter(500).date(day.session().date());
            day.writeHour(hour, value);
            store.put(StateKeys.of(HOUR, days.rules.symbol(), hour), value.toBytes());
        }
        day.session().writeTo(head);
        day.writeHour(day.latestHour(), head.int32(day.latestHour()));
        cutter.path.writeTo(head);
        cutter.feed.writeTo(head);
        cutter.peaks.writeTo(head);
        cutter.summaries.writeTo(head);
    }

    private void load(StateReader head) {
        if (head.int32() != hoursHash) {
            throw new IncompatibleStateException(
                    days.rules.symbol() + " was stored with other trading hours than " + days.rules.hours());
        }
        if (head.format().isBefore(StateFormat.V3)) {
            EarlierHead.load(head, days, this::readReturns);
            return;
        }
        days.sequencer.readFrom(head);
        days.discards.losses = Losses.readFrom(head);
        days.suspects.held = head.optional(Arrival::readFrom);
        if (head.flag()) {
            DayBars day = readReturns(head, Session.readFrom(head));
            PeriodCutter cutter = days.start(PricePath.readFrom(head, day), FeedState.readFrom(head));
            cutter.peaks.readFrom(head);
            cutter.summaries.readFrom(head);
        }
    }

    private DayBars readReturns(StateReader head, Session session) {
        DayBars day = new DayBars(session);
        int latestHour = head.int32();
        for (int hour = 0; hour < day.hourCount(); hour++) {
            byte[] value = hour == latestHour ? null : store.get(StateKeys.of(HOUR, days.rules.symbol(), hour));
            StateReader stored = value == null ? null : new StateReader(value);
            if (stored != null && stored.date().equals(session.date())) {
                day.readHour(hour, stored);
            }
        }
        day.readHour(latestHour, head);
        return day;
    }
}
