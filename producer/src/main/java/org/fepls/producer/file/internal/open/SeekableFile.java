package org.fepls.producer.file.internal.open;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;

/** The unpacked bytes of a source, for a format that is not read from front to back. */
public final class SeekableFile implements AutoCloseable {
    private final Source source;
    private final FileChannel channel;
    private final long sizeBytes;

    SeekableFile(Source source, FileChannel channel, long sizeBytes) {
        this.source = source;
        this.channel = channel;
        this.sizeBytes = sizeBytes;
    }

    /** Opens a new file that has no name, so that nothing is left behind however the process ends. */
    public static FileChannel temporary() throws IOException {
        return FileChannel.open(
                Files.createTempFile("fepls-", ".tmp"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
    }

    /** Keeps the bytes in the temporary folder until it is closed. */
    static SeekableFile copyOf(Source source, InputStream bytes) throws IOException {
        FileChannel copy = temporary();
        try {
            return new SeekableFile(source, copy, bytes.transferTo(Channels.newOutputStream(copy)));
        } catch (IOException | RuntimeException e) {
            copy.close();
            throw e;
        }
    }

    public Source source() {
        return source;
    }

    public long sizeBytes() {
        return sizeBytes;
    }

    /** Returns the bytes from a position to the end. Several such streams may be in use, and none needs closing. */
    public InputStream from(long start) {
        return new BlockStream() {
            private long position = start;

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = channel.read(ByteBuffer.wrap(bytes, offset, length), position);
                position += Math.max(0, count);
                return count;
            }
        };
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
