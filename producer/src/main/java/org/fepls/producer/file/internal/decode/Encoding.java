package org.fepls.producer.file.internal.decode;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Tells how a user's text was saved. */
public final class Encoding {
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final Pattern ADJACENT_NON_ASCII = Pattern.compile("\\P{ASCII}{2}");

    private Encoding() {}

    /** Goes by the byte-order mark, else by where the zero bytes fall, else by whether the bytes are valid UTF-8. */
    public static Charset of(byte[] start) {
        String mark = new String(start, 0, Math.min(start.length, 4), StandardCharsets.ISO_8859_1);
        if (mark.startsWith("\377\376\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (mark.startsWith("\0\0\376\377")) {
            return Charset.forName("UTF-32BE");
        }
        if (mark.startsWith("\377\376") || hasZeroHalves(start, 1)) {
            return StandardCharsets.UTF_16LE;
        }
        if (mark.startsWith("\376\377") || hasZeroHalves(start, 0)) {
            return StandardCharsets.UTF_16BE;
        }
        boolean isUtf8 = mark.startsWith("\357\273\277")
                || !UTF_8.newDecoder()
                        .decode(ByteBuffer.wrap(start), CharBuffer.allocate(start.length), false)
                        .isError();
        return isUtf8 ? UTF_8 : LEGACY;
    }

    /** Tells whether text was decoded wrongly. Western accents stand alone; other code pages give runs of them. */
    public static boolean isGarbled(String text, Charset charset) {
        return text.indexOf('\uFFFD') >= 0
                || (charset.equals(LEGACY) && ADJACENT_NON_ASCII.matcher(text).find());
    }

    private static boolean hasZeroHalves(byte[] start, int parity) {
        int units = Math.min(start.length / 2, 256);
        int zeros = 0;
        for (int unit = 0; unit < units; unit++) {
            zeros += start[2 * unit + parity] == 0 && start[2 * unit + 1 - parity] != 0 ? 1 : 0;
        }
        return 2 * zeros > units;
    }
}
