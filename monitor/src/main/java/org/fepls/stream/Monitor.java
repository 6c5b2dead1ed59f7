package org.fepls.stream;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Holdings;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Symbols;
import org.fepls.schemas.Topic;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.DayListener;
import org.fepls.stream.day.DayStore;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.day.SymbolDays;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.internal.book.BookStage;
import org.fepls.stream.internal.book.Subscriptions;
import org.fepls.stream.pair.MemoryBudget;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.pair.PairMonitor;
import org.jspecify.annotations.Nullable;

/**
 * Takes minutes, and gives forecasts and alerts. It needs no Kafka and starts no thread, and is not thread-safe.
 *
 * <pre>{@code
 * Monitor monitor = Monitor.builder().build(alert -> System.out.println(alert.getId()));
 * monitor.accept("BTCUSD", minute, logReturn);
 * }</pre>
 */
public final class Monitor {
    private static final byte[] NO_BYTES = {};

    private final Rules rules;
    private final Output output;
    private final BiConsumer<RejectReason, String> rejections;
    private final Supplier<Instant> clock;
    private final PairRunner runner;
    private final Snapshot state;
    private final MemoryBudget budget = new MemoryBudget(Runtime.getRuntime().maxMemory() / 3);
    private final Map<String, SymbolDays> symbols = new HashMap<>();
    private final List<DayStore> dayStores = new ArrayList<>();
    private final Map<Pair, BiConsumer<String, DayEvent>> pairs = new HashMap<>();

    /** Null until there is a book. */
    private @Nullable BookDriver books;

    /** Made once, and not for each minute. */
    private final Function<String, SymbolDays> opener = this::open;

    /** Decides on which thread a pair works. */
    interface PairRunner {
        PairRunner AT_ONCE = pair -> pair;

        /** Returns what takes the pair's events in its place, and passes them on in order. */
        BiConsumer<String, DayEvent> schedule(BiConsumer<String, DayEvent> pair);

        default BookDriver drive(BookStage stage, Supplier<Instant> clock) {
            return new BookDriver(stage, Runnable::run, 1, clock);
        }
    }

    Monitor(
            Rules rules,
            Output output,
            BiConsumer<RejectReason, String> rejections,
            Supplier<Instant> clock,
            PairRunner runner,
            Snapshot state) {
        this.rules = rules;
        this.output = output;
        this.rejections = rejections;
        this.clock = clock;
        this.runner = runner;
        this.state = state;
        books = state.hasBooks() ? openBooks() : null;
    }

    /** Starts from the defaults of the {@code fepls} command. */
    public static MonitorBuilder builder() {
        return new MonitorBuilder();
    }

    /** Takes the log return of the bar that starts at the minute. */
    public void accept(String symbol, Instant minute, double logReturn) {
        accept(new MinuteReturn(symbol, minute, logReturn));
    }

    /** Takes a return or a heartbeat. */
    public void accept(MinuteReturn minute) {
        String symbol = minute.getSymbol();
        Optional<String> flaw = symbols.containsKey(symbol) ? Optional.empty() : Symbols.flaw(symbol);
        if (flaw.isPresent()) {
            rejections.accept(RejectReason.BAD_SYMBOL, flaw.get());
        } else {
            symbols.computeIfAbsent(symbol, opener).accept(Arrival.of(minute, clock.get(), NO_BYTES));
        }
    }

    /**
     * Starts or changes a book. Without a time, the holdings count from after the latest minute so far. Symbols' pasts
     * are kept from the first call on, so make that before giving the history.
     *
     * @throws IllegalArgumentException if a holding is unsound
     */
    public void hold(Holdings change) {
        if (books == null) {
            books = openBooks();
        }
        books.hold(change);
    }

    /**
     * Has the books valued up to and including a minute, without waiting for symbols that are shut or silent. Those
     * stand at their latest price, and a bar of theirs that comes after all counts from the next minute.
     */
    public void valueBooksUntil(Instant minute) {
        ifBooks(driver -> driver.timeOut(minute));
    }

    /** Gives each pair's and book's outlook from the end of its latest minute, whether or not one is due there. */
    public void lookAhead() {
        symbols.values().forEach(SymbolDays::lookAhead);
        ifBooks(BookDriver::lookAhead);
    }

    /** Writes all that the monitor knows, for {@link MonitorBuilder#restore}. The stream is left open. */
    public void save(OutputStream out) throws IOException {
        dayStores.forEach(DayStore::save);
        state.writeTo(out);
    }

    /** A leap is believed only when a second record bears it out. */
    void skipTo(String symbol, Instant minute) {
        for (Instant beat : List.of(minute, minute.plusSeconds(60))) {
            symbols.computeIfAbsent(symbol, opener)
                    .accept(Arrival.of(new MinuteReturn(symbol, beat, null), beat, NO_BYTES));
        }
    }

    /** Has each pair publish where it stands. */
    void announce() {
        symbols.values().forEach(SymbolDays::announce);
    }

    void ifBooks(Consumer<BookDriver> action) {
        if (books != null) {
            action.accept(books);
        }
    }

    private BookDriver openBooks() {
        return runner.drive(new BookStage(rules.ofBooks(), state.books(), Subscriptions.NONE, output::publish), clock);
    }

    private SymbolDays open(String symbol) {
        List<BiConsumer<String, DayEvent>> involved = rules.pairs().involving(symbol).stream()
                .map(pair -> pairs.computeIfAbsent(pair, this::open))
                .toList();
        SymbolDays days = new SymbolDays(symbol, rules, new DayListener() {
            @Override
            public void onEvent(DayEvent event) {
                involved.forEach(pair -> pair.accept(symbol, event));
            }

            @Override
            public void onMinute(PathMinute minute) {
                if (books != null) {
                    books.add(symbol, minute);
                }
            }

            @Override
            public void onCurve(DailyCurve curve) {
                output.publish(Topic.DAILY_CURVES, symbol, curve);
            }

            @Override
            public void onRejected(Arrival arrival, RejectReason reason, String detail) {
                rejections.accept(reason, detail);
            }
        });
        dayStores.add(new DayStore(state.days(), days));
        return days;
    }

    private BiConsumer<String, DayEvent> open(Pair pair) {
        PairMonitor monitor = new PairMonitor(pair, rules, state.of(pair), budget, output);
        return runner.schedule((symbol, event) -> monitor.accept(symbol, event, clock.get()));
    }
}
