package org.fepls.stream.internal.book;

import java.time.Instant;
import java.util.List;
import org.fepls.avro.Split;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.fepls.stream.state.StoredQueue;

/** A symbol that books need: its prices for their profits, its past for their forecasts, and how far it has got. */
final class Member {
    static final char KIND = 'm';
    private static final char WAITING_KIND = 'w';

    private final String symbol;
    private final ByteStore store;
    private final byte[] key;
    private final Tape tape;
    private final SymbolPast past;

    /** The minutes that came while its past had yet to. */
    private final StoredQueue<List<PathMinute>> waiting;

    private boolean awaitsPast;

    /** The minute up to which its past went, and when the last of that was received. What is within both is a repeat. */
    private long pastUntil = Minutes.NEVER;

    private Instant pastReceivedAt = Instant.EPOCH;

    /** The minute up to which its own records are complete. */
    private long completeUntil = Minutes.NEVER;

    private long timedOutUntil = Minutes.NEVER;
    private long firstBarMinute = Minutes.FOREVER;

    /** Opens the symbol with whatever the store holds of it. */
    Member(ByteStore store, String symbol) {
        this.symbol = symbol;
        this.store = store;
        key = StateKeys.of(KIND, symbol);
        tape = new Tape(store, symbol);
        past = new SymbolPast(store, symbol);
        waiting = new StoredQueue<>(store, WAITING_KIND, symbol, StoredInputs::writeMinutes, StoredInputs::readMinutes);
        byte[] stored = store.get(key);
        if (stored != null) {
            StateReader in = new StateReader(stored);
            awaitsPast = in.flag();
            pastUntil = in.int64();
            pastReceivedAt = in.instant();
            completeUntil = in.int64();
            timedOutUntil = in.int64();
            firstBarMinute = in.int64();
        }
    }

    void join(boolean isPastComing) {
        awaitsPast = isPastComing;
        save();
    }

    void add(List<PathMinute> minutes) {
        if (awaitsPast) {
            waiting.addLast(minutes);
            return;
        }
        addUnlessRepeats(minutes, timedOutUntil);
        saveWithPrices();
    }

    void add(BookInput.Past part) {
        if (!awaitsPast) {
            return;
        }
        for (GridDay day : part.days()) {
            long start = day.number() * Minutes.PER_DAY;
            if (start > completeUntil) {
                past.put(day);
                firstBarMinute = Math.min(firstBarMinute, start);
                completeUntil = start + Minutes.PER_DAY - 1;
            }
        }
        if (!part.minutes().isEmpty() && tape.last().minute() == Minutes.NEVER) {
            tape.put(new Tick(Minutes.NEVER + 1, part.logLevel(), Double.NaN, Minutes.NEVER, Minutes.NEVER, null));
        }
        // No book has seen a price of it yet, so none of these is late, whatever time-outs there were.
        addUnlessRepeats(part.minutes(), Minutes.NEVER);
        pastUntil = completeUntil;
        for (PathMinute record : part.minutes()) {
            pastReceivedAt = record.receivedAt().isAfter(pastReceivedAt) ? record.receivedAt() : pastReceivedAt;
        }
        awaitsPast = !part.isLast();
        while (!awaitsPast && !waiting.isEmpty()) {
            addUnlessRepeats(waiting.get(0), Minutes.NEVER);
            waiting.removeFirst();
        }
        saveWithPrices();
    }

    void timeOut(long minute) {
        timedOutUntil = Math.max(timedOutUntil, minute);
        save();
    }

    String symbol() {
        return symbol;
    }

    /** Returns the minute up to which books may go on. */
    long passedUntil() {
        return awaitsPast ? timedOutUntil : Math.max(completeUntil, timedOutUntil);
    }

    long completeUntil() {
        return completeUntil;
    }

    long firstBarMinute() {
        return firstBarMinute;
    }

    boolean awaitsPast() {
        return awaitsPast;
    }

    Tape tape() {
        return tape;
    }

    SymbolPast past() {
        return past;
    }

    void delete() {
        tape.delete();
        past.forgetBefore(Minutes.FOREVER);
        while (!waiting.isEmpty()) {
            waiting.removeFirst();
        }
        store.delete(StateKeys.of(WAITING_KIND, symbol));
        store.delete(key);
    }

    private void addUnlessRepeats(List<PathMinute> records, long readUntil) {
        for (PathMinute record : records) {
            if (Minutes.of(record.minute()) > pastUntil || record.receivedAt().isAfter(pastReceivedAt)) {
                add(record, readUntil);
            }
        }
    }

    /** What books may have read never changes, so a late record counts in the first minute that none can have. */
    private void add(PathMinute record, long readUntil) {
        long stamp = Minutes.of(record.minute());
        long minute = Math.max(stamp, completeUntil + 1);
        boolean isBar = Tick.isBar(record);
        if (isBar) {
            past.add(minute, Tick.changeOf(record), record.takesBackFrom());
            firstBarMinute = Math.min(firstBarMinute, minute);
        }
        Split split = record.split();
        if (split != null) {
            // Just before its time, if books have yet to get there, so that a trade from then on is valued in new
            // shares.
            long before = Math.min(Minutes.of(split.getTime()), stamp) - 1;
            tape.put(tape.last().after(split, Math.max(before, Math.max(completeUntil, readUntil) + 1)));
        }
        tape.put(tape.last().after(record, Math.max(minute, readUntil + 1)));
        completeUntil = Math.max(completeUntil, Tick.completes(record));
    }

    private void saveWithPrices() {
        tape.save();
        past.save();
        save();
    }

    private void save() {
        store.putLazily(
                key,
                () -> new StateWriter()
                        .flag(awaitsPast)
                        .int64(pastUntil)
                        .instant(pastReceivedAt)
                        .int64(completeUntil)
                        .int64(timedOutUntil)
                        .int64(firstBarMinute)
                        .toBytes());
    }
}
