package org.fepls.stream.pair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The pairs to monitor. With none listed, every symbol is paired with itself. */
public final class Pairs {
    public static final Pairs EACH_WITH_ITSELF = new Pairs(List.of());

    private final List<Pair> listed;
    private final Map<String, List<Pair>> bySymbol = new HashMap<>();

    private Pairs(List<Pair> listed) {
        this.listed = listed;
        for (Pair pair : listed) {
            pair.symbols()
                    .forEach(symbol -> bySymbol.computeIfAbsent(symbol, unused -> new ArrayList<>())
                            .add(pair));
        }
    }

    public static Pairs parse(List<String> names) {
        return new Pairs(names.stream().map(Pair::parse).distinct().toList());
    }

    public List<Pair> listed() {
        return listed;
    }

    /** Tells whether a listed pair has the symbol. */
    public boolean lists(String symbol) {
        return bySymbol.containsKey(symbol);
    }

    /** Returns the pairs in which the symbol has a part. */
    public List<Pair> involving(String symbol) {
        return listed.isEmpty()
                ? List.of(new Pair(symbol, List.of(symbol)))
                : Collections.unmodifiableList(bySymbol.getOrDefault(symbol, List.of()));
    }
}
