package org.fepls.stream;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.PairStatus;
import org.fepls.schemas.Topic;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.day.DayListener;
import org.fepls.stream.day.DayStore;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.day.SymbolDays;
import org.fepls.stream.pair.MemoryBudget;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.pair.PairMonitor;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.MemoryStore;

/** Drives the rules on one thread and records what they publish. */
public final class Harness implements Output {
    private static final Instant NOW = Instant.parse("2040-01-01T00:00:00Z");

    public final List<RejectReason> rejected = new ArrayList<>();
    public int repeats;

    private final Rules rules;
    private final ByteStore dayStore;
    private final ByteStore pairStore;
    private final Map<Topic<?>, List<SpecificRecord>> published = new HashMap<>();
    private final Map<String, Stored> symbols = new HashMap<>();
    private final Map<Pair, PairMonitor> monitors = new HashMap<>();

    private record Stored(SymbolDays days, DayStore store) {}

    public Harness(Rules rules) {
        this(rules, new MemoryStore(), new MemoryStore());
    }

    public Harness(Rules rules, ByteStore dayStore, ByteStore pairStore) {
        this.rules = rules;
        this.dayStore = dayStore;
        this.pairStore = pairStore;
    }

    public Harness send(List<MinuteReturn> minutes) {
        minutes.forEach(minute -> step(minute.getSymbol(), days -> days.accept(Arrival.of(minute, NOW, new byte[0]))));
        return this;
    }

    public Harness send(String symbol, Instant minute, Double logReturn) {
        return send(List.of(new MinuteReturn(symbol, minute, logReturn)));
    }

    /** Times the symbol out, as the stream app does when it is silent. */
    public Harness timeOut(String symbol, Instant minute) {
        return step(
                symbol,
                days -> days.accept(Arrival.of(new MinuteReturn(symbol, minute, null), NOW, new byte[0])
                        .asTimeOut()));
    }

    /** Acts on a symbol's day stage, and stores it. */
    public Harness step(String symbol, Consumer<SymbolDays> action) {
        Stored stored = symbols.computeIfAbsent(symbol, this::open);
        action.accept(stored.days());
        stored.store().save();
        return this;
    }

    /** Forgets all that is not in the stores. */
    public void restart() {
        symbols.clear();
        monitors.clear();
    }

    public <V extends SpecificRecord> List<V> all(Topic<V> topic) {
        return published.getOrDefault(topic, List.of()).stream()
                .map(topic.type()::cast)
                .toList();
    }

    public PairStatus status() {
        List<PairStatus> statuses = all(Topic.PAIR_STATUS);
        return statuses.get(statuses.size() - 1);
    }

    @Override
    public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
        published.computeIfAbsent(topic, unused -> new ArrayList<>()).add(value);
    }

    private Stored open(String symbol) {
        SymbolDays days = new SymbolDays(symbol, rules, new DayListener() {
            @Override
            public void onEvent(DayEvent event) {
                rules.pairs().involving(symbol).forEach(pair -> monitor(pair).accept(symbol, event, NOW));
            }

            @Override
            public void onCurve(DailyCurve curve) {
                publish(Topic.DAILY_CURVES, symbol, curve);
            }

            @Override
            public void onRejected(Arrival arrival, RejectReason reason, String detail) {
                rejected.add(reason);
            }

            @Override
            public void onRepeat() {
                repeats++;
            }
        });
        return new Stored(days, new DayStore(dayStore, days));
    }

    private PairMonitor monitor(Pair pair) {
        return monitors.computeIfAbsent(
                pair, unused -> new PairMonitor(pair, rules, pairStore, new MemoryBudget(Long.MAX_VALUE), this));
    }
}
