package org.fepls.stream;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.IncompatibleStateException;
import org.fepls.stream.state.MemoryStore;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** The stores of a {@link Monitor}, and their form in a file. Each pair has its own, so that it may have a thread. */
final class Snapshot {
    /** No pair has this name. */
    private static final String DAYS = "";

    /** Nor has one a control character. */
    private static final String BOOKS = "\n";

    private final String modelFormat;
    private final Map<String, MemoryStore> stores = new TreeMap<>();

    Snapshot(String modelFormat) {
        this.modelFormat = modelFormat;
    }

    ByteStore days() {
        return store(DAYS);
    }

    ByteStore books() {
        return store(BOOKS);
    }

    boolean hasBooks() {
        return stores.containsKey(BOOKS);
    }

    ByteStore of(Pair pair) {
        return store(pair.name());
    }

    /** Compressed, which also gives it a checksum. */
    void writeTo(OutputStream out) throws IOException {
        GZIPOutputStream zipped = new GZIPOutputStream(out);
        zipped.write(new StateWriter()
                .text(modelFormat)
                .list(stores.entrySet(), (store, writer) -> write(store.getValue(), writer.text(store.getKey())))
                .toBytes());
        zipped.finish();
    }

    static Snapshot readFrom(InputStream saved, String modelFormat) throws IOException {
        StateReader in = new StateReader(new GZIPInputStream(saved).readAllBytes());
        IncompatibleStateException.requireSameModel(in.text(), modelFormat);
        Snapshot snapshot = new Snapshot(modelFormat);
        for (int stores = in.int32(); stores > 0; stores--) {
            ByteStore store = snapshot.store(in.text());
            while (in.flag()) {
                store.put(in.bytes(), in.bytes());
            }
        }
        return snapshot;
    }

    private static void write(ByteStore store, StateWriter out) {
        store.scan(
                new byte[0],
                new byte[] {(byte) 0xff},
                (key, value) -> out.flag(true).bytes(key).bytes(value));
        out.flag(false);
    }

    private ByteStore store(String name) {
        return stores.computeIfAbsent(name, unused -> new MemoryStore());
    }
}
