package org.fepls.stream.kafka;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Topic;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.DayListener;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.day.SymbolDays;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.internal.book.BookInput;
import org.fepls.stream.internal.book.BookRules;
import org.fepls.stream.internal.book.PastWriter;
import org.fepls.stream.kafka.internal.book.BookRequest;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads an input partition again for the pasts that subscriptions wait for. The minutes go through day rules of its
 * own, and so give the path that the day stage has had. It writes nothing: the stream's thread takes the parts from it.
 */
final class HistoryScan implements Runnable {
    private static final Logger LOG = LoggerFactory.getLogger(HistoryScan.class);
    private static final int MAX_WAITING_PARTS = 256;
    private static final Duration PAUSE_AFTER_FAILURE = Duration.ofSeconds(5);

    private final Wiring wiring;
    private final InputHistory history;
    private final int partition;
    private final List<BookRequest> subscriptions;
    private final BlockingQueue<Part> parts = new ArrayBlockingQueue<>(MAX_WAITING_PARTS);
    private volatile boolean isCancelled;
    private volatile boolean hasEnded;

    record Part(BookRequest subscription, BookInput.Past past) {}

    private record PathListener(List<PastWriter> writers) implements DayListener {
        @Override
        public void onMinute(PathMinute minute) {
            writers.forEach(writer -> writer.add(minute));
        }

        @Override
        public void onEvent(DayEvent event) {}

        @Override
        public void onCurve(DailyCurve curve) {}

        @Override
        public void onRejected(Arrival arrival, RejectReason reason, String detail) {}
    }

    HistoryScan(Wiring wiring, InputHistory history, int partition, List<BookRequest> subscriptions) {
        this.wiring = wiring;
        this.history = history;
        this.partition = partition;
        this.subscriptions = subscriptions;
    }

    @Override
    public void run() {
        try {
            scan();
        } catch (RuntimeException e) {
            if (!isCancelled) {
                LOG.warn("Cannot read the history that books wait for, and will try again: {}", e.toString());
                LockSupport.parkNanos(PAUSE_AFTER_FAILURE.toNanos());
            }
        } finally {
            hasEnded = true;
        }
    }

    /** Passes on the parts that are ready, and tells whether more may come. After a failure the last are missing. */
    boolean takeParts(Consumer<Part> action) {
        boolean mayHaveMore = !hasEnded;
        List<Part> ready = new ArrayList<>();
        parts.drainTo(ready);
        ready.forEach(action);
        return mayHaveMore;
    }

    void cancel() {
        isCancelled = true;
        parts.clear();
    }

    private void scan() {
        BookRules rules = wiring.rules().ofBooks();
        Map<String, List<PastWriter>> writers = new HashMap<>();
        for (BookRequest request : subscriptions) {
            writers.computeIfAbsent(request.symbol(), unused -> new ArrayList<>())
                    .add(new PastWriter(
                            request.symbol(), rules, request.minute(), past -> handOver(new Part(request, past))));
        }
        Map<String, SymbolDays> symbols = new HashMap<>();
        writers.forEach(
                (symbol, own) -> symbols.put(symbol, new SymbolDays(symbol, wiring.rules(), new PathListener(own))));
        WireDecoder<MinuteReturn> decoder = new WireDecoder<>(Topic.MINUTE_RETURNS, wiring.topics(), wiring.registry());
        history.read(partition, record -> {
            requireWanted();
            MinuteReturn minute = decode(decoder, record);
            SymbolDays days = minute == null ? null : symbols.get(minute.getSymbol());
            if (minute != null && days != null) {
                days.acceptWarily(
                        Arrivals.of(minute, record.value(), MonitorTopology.timeOf(record), record.headers()));
            }
        });
        writers.values().forEach(own -> own.forEach(PastWriter::finish));
    }

    private static @Nullable MinuteReturn decode(
            WireDecoder<MinuteReturn> decoder, ConsumerRecord<String, byte[]> record) {
        try {
            return record.value() == null || record.value().length > InputLimits.MAX_RECORD_BYTES
                    ? null
                    : decoder.decode(record.value(), record.headers());
        } catch (UndecodableException rejectedWhenFirstRead) {
            return null;
        }
    }

    private void handOver(Part part) {
        requireWanted();
        try {
            parts.put(part);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
    }

    private void requireWanted() {
        if (isCancelled) {
            throw new CancellationException();
        }
    }
}
