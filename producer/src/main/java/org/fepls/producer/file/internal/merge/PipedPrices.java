package org.fepls.producer.file.internal.merge;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.fepls.display.Text;
import org.fepls.producer.Bar;
import org.fepls.producer.InputException;
import org.fepls.producer.Troubles;
import org.fepls.producer.file.internal.Remarks;
import org.fepls.producer.file.internal.bars.PriceRowReader;
import org.fepls.producer.file.internal.bars.QuoteSink;
import org.fepls.producer.file.internal.columns.Layout;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.merge.OpenBars.Tick;
import org.fepls.producer.file.internal.split.Table;
import org.fepls.producer.internal.live.MinuteClosing;
import org.fepls.schemas.ServiceException;
import org.jspecify.annotations.Nullable;

/** The bars of a pipe, each as soon as its minute has closed. A thread reads, so that the clock can close one too. */
public final class PipedPrices extends ScreenedPrices {
    private static final int MAX_WAITING_TICKS = 1 << 14;
    private static final long LOOK_AT_CLOCK_MILLIS = 100;

    private final BlockingQueue<Tick> ticks = new LinkedBlockingQueue<>(MAX_WAITING_TICKS);
    private final CompletableFuture<Void> reading = new CompletableFuture<>();
    private final Thread reader = new Thread(this::readRows, "pipe");
    private final Queue<Bar> ready = new ArrayDeque<>();
    private final OpenBars open;
    private final Table table;
    private final PriceRowReader file;
    private final @Nullable String symbol;
    private final Consumer<String> listener;
    private final Remarks remarks = new Remarks();
    private boolean hasEnded;
    private long lookedAtMillis;
    private long lateCount;

    public PipedPrices(Table table, Layout layout, String stem, Duration closeDelay, Consumer<String> listener) {
        // The first trouble of each kind is named at once, since the prices may never end.
        super(new Troubles(first -> listener.accept(first.symbol() + ": " + first.remark())), unused -> {});
        this.table = table;
        symbol = layout.hints().symbol();
        this.listener = listener;
        open = new OpenBars(new MinuteClosing(closeDelay, System.currentTimeMillis()), ready::add);
        SymbolTable symbols = new SymbolTable(layout.market().splits());
        QuoteSink sink = (name, contract, values, place) -> {
            int number = symbols.numberOf(name, contract, values, place);
            return (micros, value) -> pass(new Tick(micros, symbols.bar(number, Stamp.minuteOf(micros), value)));
        };
        file = new PriceRowReader(table, layout, stem, sink, true);
        // Nothing may be published before the rows that are already there have been found to be minute prices.
        table.sample().forEach(unused -> file.readRow());
        file.conclude();
        file.assumptions().forEach(note -> remarks.add(table.name(), note));
        file.takeAdvice().forEach(note -> remarks.add(table.name(), note));
        remarks.drainTo(listener);
        reader.setDaemon(true);
        reader.start();
    }

    @Override
    @Nullable
    Bar read() {
        try {
            while (ready.isEmpty() && !hasEnded) {
                step();
            }
        } catch (InterruptedException e) {
            throw ServiceException.interrupted(table.name(), e);
        }
        return ready.poll();
    }

    @Override
    public Optional<Set<String>> symbols() {
        return Optional.ofNullable(symbol).map(Set::of);
    }

    @Override
    public double progress() {
        return 0;
    }

    @Override
    public void close() {
        reader.interrupt();
        table.close();
    }

    private void step() throws InterruptedException {
        boolean isAllRead = reading.isDone();
        Tick tick = ticks.poll(isAllRead ? 0 : LOOK_AT_CLOCK_MILLIS, TimeUnit.MILLISECONDS);
        long nowMillis = System.currentTimeMillis();
        if (tick == null && isAllRead) {
            end();
        } else if (tick != null) {
            take(tick, nowMillis);
        }
        if (ticks.isEmpty() && nowMillis - lookedAtMillis >= LOOK_AT_CLOCK_MILLIS) {
            lookedAtMillis = nowMillis;
            open.noteEmpty(nowMillis);
        }
    }

    private void take(Tick tick, long nowMillis) {
        if (!open.add(tick, nowMillis) && lateCount++ == 0) {
            listener.accept(table.name() + ": a price of " + tick.bar().symbol() + " at "
                    + Text.minute(tick.bar().minute())
                    + " came after that minute had closed. Such rows are skipped; close-delay-seconds waits longer.");
        }
    }

    private void end() {
        try {
            reading.join();
        } catch (CompletionException e) {
            throw e.getCause() instanceof InputException refusal ? refusal : e;
        }
        hasEnded = true;
        open.closeAll();
        if (lateCount > 0) {
            listener.accept(table.name() + ": skipped " + Text.count(lateCount, "row") + " whose minute had closed.");
        }
    }

    private void readRows() {
        try {
            while (file.readRow()) {
                file.takeAdvice().forEach(note -> remarks.add(table.name(), note));
                remarks.drainTo(listener);
            }
            file.finish();
            file.skippedRemarks().forEach(note -> remarks.add(table.name(), note));
            remarks.drainTo(listener);
            reading.complete(null);
        } catch (RuntimeException | OutOfMemoryError e) {
            reading.completeExceptionally(e);
        }
    }

    @SuppressWarnings("ReferenceEquality") // Threads have no other equality.
    private void pass(Tick tick) {
        // The sample is read before anything takes ticks, and may have more than can wait.
        if (Thread.currentThread() != reader) {
            take(tick, System.currentTimeMillis());
            return;
        }
        try {
            ticks.put(tick);
        } catch (InterruptedException e) {
            throw ServiceException.interrupted(table.name(), e);
        }
    }
}
