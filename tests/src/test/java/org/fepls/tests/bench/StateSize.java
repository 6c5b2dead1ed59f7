package org.fepls.tests.bench;

import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.cli.config.RuleOptions;
import org.fepls.producer.Bar;
import org.fepls.producer.Returns;
import org.fepls.producer.simulation.SimulatedMarket;
import org.fepls.setup.Config;
import org.fepls.setup.Setting;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayStore;
import org.fepls.stream.day.SymbolDays;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.internal.book.BookInput;
import org.fepls.stream.internal.book.BookStage;
import org.fepls.stream.pair.MemoryBudget;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.pair.PairMonitor;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.MemoryStore;

/** The bytes of keys and values that one symbol, paired with itself, keeps and writes, and those of books. */
final class StateSize implements ByteStore {
    private static final int DAYS_COUNTED = 20;
    private static final int HOLDINGS = 50;

    /** Until a symbol keeps as many minutes as it ever does. */
    private static final int BOOK_DAYS = 7;

    private final MemoryStore store = new MemoryStore();
    private final Map<ByteBuffer, Integer> uncommitted = new HashMap<>();
    private long changelogBytes;

    static void print() {
        for (String model : List.of("calibrated", "paper")) {
            Rules rules = new RuleOptions().rules(Config.EMPTY.with(Setting.MODEL, model));
            StateSize days = new StateSize();
            StateSize pairs = new StateSize();
            live(rules, days, pairs);
            Rig.note(
                    "  %s: the day keeps %,d bytes and logs %,d a day; the pair keeps %,d and logs %,d a day",
                    model,
                    days.keptBytes(),
                    days.changelogBytes / DAYS_COUNTED,
                    pairs.keptBytes(),
                    pairs.changelogBytes / DAYS_COUNTED);
        }
        StateSize one = books(1);
        StateSize two = books(2);
        long bookKept = two.keptBytes() - one.keptBytes();
        long bookLogged = two.changelogBytes - one.changelogBytes;
        Rig.note(
                "  books: a held symbol keeps %,d bytes and logs %,d a day; a book of %d keeps %,d more and logs %,d",
                (one.keptBytes() - bookKept) / HOLDINGS,
                (one.changelogBytes - bookLogged) / HOLDINGS,
                HOLDINGS,
                bookKept,
                bookLogged);
    }

    /** Has so many books of the same symbols live through a day, with as long a past as is ever kept. */
    private static StateSize books(int count) {
        List<Holding> holdings = IntStream.range(0, HOLDINGS)
                .mapToObj(number -> WarmBooks.value("SYMBOL" + number, 1000))
                .toList();
        StateSize size = new StateSize();
        BookStage stage = WarmBooks.stage(
                size,
                IntStream.range(0, count)
                        .mapToObj(book -> new Holdings("book " + book, holdings, Load.START, false))
                        .toList(),
                2 * WarmBooks.FULL_DAYS);
        size.commit(false);
        for (int minute = 0; minute < BOOK_DAYS * 1440; minute++) {
            Instant time = Load.START.plusSeconds(60L * minute);
            List<PathMinute> bar = List.of(new PathMinute(time, 0, 100, time, null));
            holdings.forEach(holding -> stage.accept(new BookInput.Prices(holding.getSymbol(), bar), time));
            size.commit(minute >= (BOOK_DAYS - 1) * 1440);
        }
        return size;
    }

    /** As in a live market: each minute has a commit and a sign of life of its own. */
    private static void live(Rules rules, StateSize days, StateSize pairs) {
        Instant now = Instant.now();
        PairMonitor monitor = new PairMonitor(
                Pair.parse("SYMBOL"), rules, pairs, new MemoryBudget(Long.MAX_VALUE), WarmSamples.NOWHERE);
        SymbolDays symbol = new SymbolDays("SYMBOL", rules, WarmSamples.feeding(monitor, "SYMBOL"));
        DayStore dayStore = new DayStore(days, symbol);
        Instant countFrom = Load.START.plus(Duration.ofDays(WarmSamples.DAYS));
        SimulatedMarket market =
                new SimulatedMarket(List.of("SYMBOL"), 1, Load.START, countFrom.plus(Duration.ofDays(DAYS_COUNTED)));
        Returns returns = new Returns();
        for (Bar bar = market.next(); bar != null; bar = market.next()) {
            symbol.accept(Arrival.of(returns.next(bar), now, new byte[0]));
            dayStore.save();
            symbol.announce();
            days.commit(!bar.minute().isBefore(countFrom));
            pairs.commit(!bar.minute().isBefore(countFrom));
        }
    }

    private void commit(boolean counts) {
        changelogBytes += counts
                ? uncommitted.values().stream().mapToInt(Integer::intValue).sum()
                : 0;
        uncommitted.clear();
    }

    private long keptBytes() {
        LongAdder bytes = new LongAdder();
        store.scan(new byte[0], new byte[] {-1}, (key, value) -> bytes.add(key.length + value.length));
        return bytes.sum();
    }

    @Override
    public byte[] get(byte[] key) {
        return store.get(key);
    }

    @Override
    public void put(byte[] key, byte[] value) {
        uncommitted.put(ByteBuffer.wrap(key), key.length + value.length);
        store.put(key, value);
    }

    @Override
    public void delete(byte[] key) {
        uncommitted.put(ByteBuffer.wrap(key), key.length);
        store.delete(key);
    }

    @Override
    public void scan(byte[] first, byte[] last, BiConsumer<byte[], byte[]> action) {
        store.scan(first, last, action);
    }
}
