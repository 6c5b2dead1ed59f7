package org.fepls.report.outlook;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** Keeps many series of values on disk, each in the order in which they came, with few files open and little heap. */
final class Spool<K> {
    private static final int MAX_BUFFERED_BYTES = 2 << 20;

    private final Path folder;
    private final Map<K, Series> series = new HashMap<>();
    private int bufferedBytes;

    private static final class Series {
        final Path file;
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        long count;

        Series(Path file) {
            this.file = file;
        }
    }

    /** Takes a folder that is its own. */
    Spool(Path folder) {
        this.folder = folder;
    }

    synchronized void add(K key, StateWriter value) {
        Series own = series.computeIfAbsent(key, unused -> new Series(folder.resolve(Integer.toString(series.size()))));
        byte[] bytes = value.toBytes();
        own.buffer.writeBytes(
                ByteBuffer.allocate(Integer.BYTES).putInt(bytes.length).array());
        own.buffer.writeBytes(bytes);
        own.count++;
        bufferedBytes += bytes.length;
        if (bufferedBytes > MAX_BUFFERED_BYTES) {
            series.values().forEach(Spool::flush);
            bufferedBytes = 0;
        }
    }

    synchronized List<K> keys() {
        return List.copyOf(series.keySet());
    }

    /** Returns a series, which holds its file open until it is closed. */
    synchronized Stream<StateReader> read(K key) {
        Series own = series.get(key);
        if (own == null) {
            return Stream.empty();
        }
        flush(own);
        DataInputStream in =
                unchecked(() -> new DataInputStream(new BufferedInputStream(Files.newInputStream(own.file))));
        return LongStream.range(0, own.count)
                .mapToObj(unused -> new StateReader(unchecked(() -> in.readNBytes(in.readInt()))))
                .onClose(() -> unchecked(() -> {
                    in.close();
                    return in;
                }));
    }

    private static void flush(Series own) {
        if (own.buffer.size() > 0) {
            unchecked(() -> Files.write(
                    own.file, own.buffer.toByteArray(), StandardOpenOption.CREATE, StandardOpenOption.APPEND));
            own.buffer = new ByteArrayOutputStream();
        }
    }

    private interface FileWork<T> {
        T run() throws IOException;
    }

    private static <T> T unchecked(FileWork<T> work) {
        try {
            return work.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
