package org.fepls.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The symbols whose pasts pairs have asked for. Until such a past begins, the symbol's events are of no use. */
final class AwaitedPasts {
    private static final char KIND = 'b';

    private final ByteStore store;
    private final Map<String, Set<String>> symbolsByPair = new HashMap<>();

    AwaitedPasts(ByteStore store) {
        this.store = store;
        for (String pair : StateKeys.owners(store, KIND)) {
            StateReader in = new StateReader(requireNonNull(store.get(StateKeys.of(KIND, pair))));
            symbolsByPair.put(pair, new TreeSet<>(in.list(StateReader::text)));
        }
    }

    Set<String> of(String pair) {
        return symbolsByPair.getOrDefault(pair, Set.of());
    }

    void set(String pair, Set<String> symbols) {
        byte[] key = StateKeys.of(KIND, pair);
        if (symbols.isEmpty()) {
            symbolsByPair.remove(pair);
            store.delete(key);
        } else {
            symbolsByPair.put(pair, symbols);
            store.put(
                    key,
                    new StateWriter()
                            .list(symbols, (symbol, writer) -> writer.text(symbol))
                            .toBytes());
        }
    }
}
