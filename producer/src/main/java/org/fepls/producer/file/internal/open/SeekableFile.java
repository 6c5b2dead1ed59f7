package org.fepls.producer.file.internal.open;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.apache.commons.compress.utils.BoundedSeekableByteChannelInputStream;

/** The unpacked bytes of a source, for a format that is not read from front to back. */
public record SeekableFile(Source source, FileChannel channel, long sizeBytes) implements AutoCloseable {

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

    /** Returns the bytes from a position to the end. Several such streams may be in use, and none needs closing. */
    public InputStream from(long start) {
        return new BoundedSeekableByteChannelInputStream(start, sizeBytes - start, channel);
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
