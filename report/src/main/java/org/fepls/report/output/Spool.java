package org.fepls.report.output;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fepls.schemas.internal.UsageException;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * Keeps many series of values on disk, each in the order in which they came. Threads that write different series do not
 * wait for each other. All share one temporary file, which goes when nothing refers to it or the process ends.
 */
public final class Spool {
    private static final int BLOCK_BYTES = 8 << 10;

    private final AtomicLong fileBytes = new AtomicLong();
    private @Nullable FileChannel file;

    private record Block(long position, int bytes) {}

    /** Starts a series, whose values are written and read back by these functions. */
    public <T> Series<T> series(BiConsumer<T, StateWriter> writer, Function<StateReader, T> reader) {
        return new Series<>(writer, reader);
    }

    /** Holds at most one block of its values in the heap. */
    public final class Series<T> {
        private final BiConsumer<T, StateWriter> writer;
        private final Function<StateReader, T> reader;
        private final List<Block> blocks = new ArrayList<>();
        private final List<byte[]> unwritten = new ArrayList<>();
        private int unwrittenBytes;

        private Series(BiConsumer<T, StateWriter> writer, Function<StateReader, T> reader) {
            this.writer = writer;
            this.reader = reader;
        }

        public synchronized void add(T value) {
            StateWriter out = new StateWriter();
            writer.accept(value, out);
            byte[] bytes = out.toBytes();
            unwritten.add(bytes);
            unwrittenBytes += bytes.length;
            if (unwrittenBytes >= BLOCK_BYTES) {
                blocks.add(write(new StateWriter(2 * unwrittenBytes)
                        .list(unwritten, (one, block) -> block.bytes(one))
                        .toBytes()));
                unwritten.clear();
                unwrittenBytes = 0;
            }
        }

        /** Returns the values so far, which are read a block at a time. */
        public synchronized Stream<T> values() {
            Stream<List<byte[]>> written =
                    List.copyOf(blocks).stream().map(block -> new StateReader(read(block)).list(StateReader::bytes));
            return Stream.concat(written, Stream.of(List.copyOf(unwritten)))
                    .flatMap(List::stream)
                    .map(bytes -> reader.apply(new StateReader(bytes)));
        }
    }

    private Block write(byte[] bytes) {
        Block block = new Block(fileBytes.getAndAdd(bytes.length), bytes.length);
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        try {
            while (buffer.hasRemaining()) {
                file().write(buffer, block.position() + buffer.position());
            }
        } catch (IOException e) {
            throw new UsageException(
                    "The results cannot be kept in " + System.getProperty("java.io.tmpdir") + ": " + e.getMessage()
                            + ". Make room there, or name another folder with JAVA_OPTS=-Djava.io.tmpdir=DIR.");
        }
        return block;
    }

    private byte[] read(Block block) {
        ByteBuffer buffer = ByteBuffer.allocate(block.bytes());
        try {
            while (buffer.hasRemaining()) {
                if (file().read(buffer, block.position() + buffer.position()) < 0) {
                    throw new EOFException("The temporary file of results was cut short");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return buffer.array();
    }

    /** A short run never needs it. */
    private synchronized FileChannel file() throws IOException {
        if (file == null) {
            file = FileChannel.open(
                    Files.createTempFile("fepls-", ".spool"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        }
        return file;
    }
}
