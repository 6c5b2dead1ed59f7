package org.fepls.producer.file.internal.open;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.fepls.producer.InputException;
import org.tukaani.xz.XZInputStream;

/** The ways to pack one table. {@link Source} holds each of them to the limits on layers and expansion. */
enum Packing {
    GZIP("\037\213"),
    ZIP("PK\003\004", "PK\005\006"),
    /** The second magic starts a frame that is to be skipped, as pzstd writes first. */
    ZSTD("(\265/\375", "P*M\030"),
    XZ("\3757zX"),
    BZIP2("BZh");

    private static final int BUFFER_BYTES = 1 << 16;
    private static final int ZIP_METHOD_AT = 8;

    /** Twice what {@code xz -9} needs, and what Zstandard allows of itself. */
    static final int MAX_WINDOW_KIB = 128 << 10;

    @SuppressWarnings("ImmutableEnumChecker") // List.of cannot be changed.
    private final List<String> magics;

    Packing(String... magics) {
        this.magics = List.of(magics);
    }

    static Optional<Packing> of(InputStream markable) throws IOException {
        String start = Source.magicOf(markable);
        return Arrays.stream(values())
                .filter(packing -> packing.magics.stream().anyMatch(start::startsWith))
                .findFirst();
    }

    static Optional<Packing> of(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), Source.MAGIC_BYTES)) {
            return of(in);
        }
    }

    /** Returns the bytes within, those of joined archives too. {@code name} is what a message calls the file. */
    InputStream unpack(InputStream packed, String name) throws IOException {
        return switch (this) {
            case GZIP -> gunzip(packed);
            case ZIP -> onlyMember(packed, name);
            case ZSTD -> Libraries.zstd(packed);
            case XZ -> Libraries.xz(packed);
            case BZIP2 -> Libraries.bzip2(packed);
        };
    }

    /** Tells whether a decoder gave up on a file that asks for more memory than it may have. */
    static boolean isWindowTooLarge(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        return message.contains("of memory would be needed") || message.contains("requires too much memory");
    }

    /** A class apart, so that no library is loaded before a file needs it. */
    private static final class Libraries {
        static InputStream zstd(InputStream packed) throws IOException {
            return new ZstdInputStreamNoFinalizer(packed);
        }

        static Zip zip(InputStream packed, String name) throws IOException {
            try (packed) {
                return new Zip(new SeekableInMemoryByteChannel(packed.readAllBytes()), name);
            }
        }

        static InputStream xz(InputStream packed) throws IOException {
            return new XZInputStream(packed, MAX_WINDOW_KIB);
        }

        static InputStream bzip2(InputStream packed) throws IOException {
            return new BZip2CompressorInputStream(packed, true);
        }
    }

    private static InputStream gunzip(InputStream in) throws IOException {
        // GZIPInputStream looks for a further member only if bytes are said to be waiting.
        InputStream neverIdle = new FilterInputStream(in) {
            @Override
            public int available() {
                return 1;
            }
        };
        return new GZIPInputStream(neverIdle, BUFFER_BYTES);
    }

    private static InputStream onlyMember(InputStream in, String name) throws IOException {
        in.mark(ZIP_METHOD_AT + 1);
        byte[] header = in.readNBytes(ZIP_METHOD_AT + 1);
        in.reset();
        if (header.length > ZIP_METHOD_AT && header[ZIP_METHOD_AT] > ZipEntry.DEFLATED) {
            // The rarer methods cannot be read as a stream.
            List<Zip.Member> members = Libraries.zip(in, name).members();
            if (members.size() != 1) {
                throw severalFiles(name);
            }
            return members.get(0).opener().open();
        }
        ZipInputStream zip = new ZipInputStream(in, StandardCharsets.ISO_8859_1) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count = super.read(bytes, offset, length);
                if (count < 0 && getNextEntry() != null) {
                    throw severalFiles(name);
                }
                return count;
            }
        };
        zip.getNextEntry();
        return zip;
    }

    private static InputException severalFiles(String name) {
        return new InputException(name + ": a zip archive of several files. Unpack it first.");
    }
}
