package org.fepls.producer.file.internal.open;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.fepls.producer.InputException;
import org.tukaani.xz.LZMAInputStream;
import org.tukaani.xz.MemoryLimitException;

/** A zip archive, by whatever method its members are packed. */
final class Zip implements Closeable {
    /** A version and the length of what follows, which is a byte of properties and the size of the window. */
    private static final int LZMA_HEADER_BYTES = 4;

    private final String name;
    private final ZipFile file;

    record Member(String name, long packedBytes, long unpackedBytes, Source.Opener opener) {}

    /** Takes the channel over. The name is what a message calls the archive. */
    Zip(SeekableByteChannel channel, String name) throws IOException {
        this.name = name;
        try {
            file = ZipFile.builder().setSeekableByteChannel(channel).get();
        } catch (IOException | RuntimeException e) {
            channel.close();
            throw new IOException("its list of files cannot be read", e);
        }
    }

    /** Returns the files in the order of their names. */
    List<Member> members() {
        return Collections.list(file.getEntries()).stream()
                .filter(entry -> !entry.isDirectory())
                .map(entry -> new Member(nameOf(entry), entry.getCompressedSize(), entry.getSize(), () -> open(entry)))
                .sorted(Comparator.comparing(Member::name))
                .toList();
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private static String nameOf(ZipArchiveEntry entry) {
        try {
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(entry.getRawName()))
                    .toString();
        } catch (CharacterCodingException notUtf8) {
            // Windows writes the names of members in its own code page.
            return new String(entry.getRawName(), Charset.forName("windows-1252"));
        }
    }

    private InputStream open(ZipArchiveEntry entry) throws IOException {
        if (entry.getGeneralPurposeBit().usesEncryption()) {
            throw new InputException(name + ": it is locked with a password. Unpack it first.");
        }
        // The library leaves the checksum to its caller.
        return new CheckedInputStream(unpacked(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = super.read(bytes, offset, length);
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum");
                }
                return count;
            }
        };
    }

    private InputStream unpacked(ZipArchiveEntry entry) throws IOException {
        ZipMethod method = Objects.requireNonNullElse(ZipMethod.getMethodByCode(entry.getMethod()), ZipMethod.UNKNOWN);
        return switch (method) {
            case STORED, DEFLATED, ENHANCED_DEFLATED, BZIP2 -> file.getInputStream(entry);
            case ZSTD, ZSTD_DEPRECATED -> Packing.ZSTD.unpack(packed(entry), name);
            case XZ -> Packing.XZ.unpack(packed(entry), name);
            case LZMA -> lzma(packed(entry), entry.getSize());
            default ->
                throw new InputException(name + ": it is packed by method " + entry.getMethod()
                        + ", which fepls does not read. Unpack it first.");
        };
    }

    private InputStream packed(ZipArchiveEntry entry) throws IOException {
        return new BufferedInputStream(file.getRawInputStream(entry));
    }

    private static InputStream lzma(InputStream packed, long unpackedBytes) throws IOException {
        DataInputStream in = new DataInputStream(packed);
        in.skipNBytes(LZMA_HEADER_BYTES);
        byte properties = in.readByte();
        int windowBytes = Integer.reverseBytes(in.readInt());
        long neededKib = Math.min(Integer.toUnsignedLong(windowBytes), unpackedBytes) >> 10;
        if (neededKib > Packing.MAX_WINDOW_KIB) {
            throw new MemoryLimitException((int) neededKib, Packing.MAX_WINDOW_KIB);
        }
        LZMAInputStream unpacked = new LZMAInputStream(in, unpackedBytes, properties, windowBytes);
        // Some writers mark the end although they give the size.
        unpacked.enableRelaxedEndCondition();
        return unpacked;
    }
}
