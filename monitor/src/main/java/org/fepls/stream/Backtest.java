package org.fepls.stream;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fepls.avro.Holdings;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Period;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.internal.book.BookStage;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Monitor} for history, which gives all its records and uses all cores. The days run on the caller's thread and the pairs on one thread for each
 * core, so the output must be safe to call from several threads.
 */
public final class Backtest implements AutoCloseable {
    private static final int MAX_QUEUED_BYTES = 32 << 20;
    private static final int BYTES_PER_EVENT = 128;
    private static final int MAX_GATHERED_EVENTS = 512;
    private static final int BOOK_BATCH_MINUTES = 256;
    private final Monitor monitor;
    private final List<Lane> lanes = new ArrayList<>();
    private final List<ExecutorService> threads = Stream.generate(Executors::newSingleThreadExecutor)
            .limit(Runtime.getRuntime().availableProcessors())
            .toList();
    private final Semaphore room = new Semaphore(MAX_QUEUED_BYTES);

    private volatile @Nullable Throwable failure;

    /** Starts with no history. Each refused record is passed to {@code rejections} with its reason and a sentence. */
    public Backtest(Rules rules, Output output, BiConsumer<RejectReason, String> rejections) {
        Instant now = Instant.now();
        monitor = new Monitor(
                rules,
                output,
                rejections,
                () -> now,
                new Threads(),
                new Snapshot(rules.model().stateFormat()));
    }

    public void accept(MinuteReturn minute) {
        monitor.accept(minute);
    }

    /** Takes the symbol's history as complete up to a time, which may lie in the future, and opens its periods there. */
    public void skipTo(String symbol, Instant minute) {
        monitor.skipTo(symbol, minute);
    }

    /** Asks for the outlooks from the end of the history, as {@link Monitor#lookAhead} does. */
    public void lookAhead() {
        monitor.lookAhead();
    }

    /** Starts or changes a book, as {@link Monitor#hold} does. */
    public void hold(Holdings change) {
        monitor.hold(change);
    }

    /** Takes all history as complete up to a minute, and opens there the day of each book that holds one of the symbols. */
    public void skipBooksTo(Collection<String> symbols, Instant minute) {
        PathMinute heartbeat = new PathMinute(minute, Double.NaN, Double.NaN, minute, null);
        monitor.ifBooks(books -> symbols.forEach(symbol -> books.add(symbol, heartbeat)));
        monitor.valueBooksUntil(minute);
    }

    /** Waits until all results are out, each pair's last status among them. The last day stays open. */
    public void finish() {
        monitor.announce();
        monitor.ifBooks(BookDriver::passOverDelisted);
        monitor.ifBooks(BookDriver::announce);
        lanes.forEach(Lane::handOver);
        threads.forEach(thread -> CompletableFuture.runAsync(() -> {}, thread).join());
        if (failure != null) {
            throw new IllegalStateException("The backtest failed: " + failure, failure);
        }
    }

    @Override
    public void close() {
        threads.forEach(ExecutorService::shutdownNow);
    }

    /** Waits while too many bytes are queued. */
    private void queue(ExecutorService thread, int bytes, Runnable work) {
        room.acquireUninterruptibly(bytes);
        thread.execute(() -> {
            try {
                work.run();
            } catch (RuntimeException | Error e) {
                failure = e;
            } finally {
                room.release(bytes);
            }
        });
    }

    /** The pairs take the threads in turn, and all the books share the last. */
    private final class Threads implements Monitor.PairRunner {
        @Override
        public BiConsumer<String, DayEvent> schedule(BiConsumer<String, DayEvent> pair) {
            Lane lane = new Lane(pair, threads.get(lanes.size() % threads.size()));
            lanes.add(lane);
            return lane::add;
        }

        @Override
        public BookDriver drive(BookStage stage, Supplier<Instant> clock) {
            ExecutorService thread = threads.get(threads.size() - 1);
            return new BookDriver(
                    stage,
                    work -> queue(thread, BOOK_BATCH_MINUTES * BYTES_PER_EVENT, work),
                    BOOK_BATCH_MINUTES,
                    clock);
        }
    }

    /** A pair and its thread, which is woken once for each closed day and not for each event. */
    private final class Lane {
        private final BiConsumer<String, DayEvent> pair;
        private final ExecutorService thread;
        private final List<Runnable> gathered = new ArrayList<>();
        private int gatheredBytes;

        Lane(BiConsumer<String, DayEvent> pair, ExecutorService thread) {
            this.pair = pair;
            this.thread = thread;
        }

        void add(String symbol, DayEvent event) {
            gathered.add(() -> pair.accept(symbol, event));
            gatheredBytes += BYTES_PER_EVENT;
            if (event instanceof DayEvent.Closed closed) {
                gatheredBytes += closed.session().slots() * Double.BYTES;
            }
            if ((event instanceof DayEvent.Closed && event.period() == Period.DAY)
                    || gathered.size() == MAX_GATHERED_EVENTS) {
                handOver();
            }
        }

        void handOver() {
            List<Runnable> steps = List.copyOf(gathered);
            queue(thread, gatheredBytes, () -> steps.forEach(Runnable::run));
            gathered.clear();
            gatheredBytes = 0;
        }
    }
}
