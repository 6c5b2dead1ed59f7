package org.fepls.producer.file.internal.open;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** The bytes by which a file's start shows what it is. */
public final class Magic {
    /** So many of a file's first bytes show its packing or its format. */
    static final int BYTES = 4;

    private Magic() {}

    /** Looks at the start of a stream that can be marked, and closes it if that fails. */
    public static boolean isParquet(InputStream in) throws IOException {
        try {
            return startsWith(peek(in), "PAR1");
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    static byte[] of(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(BYTES);
        }
    }

    /** Returns the first bytes of a stream that can be marked, and leaves them to be read. */
    static byte[] peek(InputStream in) throws IOException {
        in.mark(BYTES);
        byte[] start = in.readNBytes(BYTES);
        in.reset();
        return start;
    }

    /** Takes the magic as one character for each byte. */
    public static boolean startsWith(byte[] bytes, String magic) {
        return new String(bytes, 0, Math.min(bytes.length, magic.length()), ISO_8859_1).equals(magic);
    }
}
