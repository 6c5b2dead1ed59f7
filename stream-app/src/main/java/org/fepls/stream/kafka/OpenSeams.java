package org.fepls.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import org.fepls.avro.MinuteReturn;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;
import org.jspecify.annotations.Nullable;

/** The new pasts of one partition that no live bar has followed yet. */
final class OpenSeams {
    private static final char KIND = 'b';

    private final ByteStore store;
    private final Map<String, Seam> seams = new HashMap<>();

    OpenSeams(ByteStore store) {
        this.store = store;
        for (String symbol : StateKeys.owners(store, KIND)) {
            seams.put(symbol, Seam.fromBytes(requireNonNull(store.get(StateKeys.of(KIND, symbol)))));
        }
    }

    void set(String symbol, @Nullable Seam seam) {
        if (seam == null) {
            seams.remove(symbol);
            store.delete(StateKeys.of(KIND, symbol));
        } else {
            seams.put(symbol, seam);
            store.put(StateKeys.of(KIND, symbol), seam.toBytes());
        }
    }

    /** Returns the record as it counts: joined to its symbol's past, if it is the first bar after that. */
    MinuteReturn join(MinuteReturn record) {
        Seam seam = seams.get(record.getSymbol());
        if (seam == null || !seam.isClosedBy(record)) {
            return record;
        }
        set(record.getSymbol(), null);
        return seam.joined(record);
    }
}
