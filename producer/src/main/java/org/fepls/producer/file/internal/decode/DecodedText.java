package org.fepls.producer.file.internal.decode;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import org.fepls.producer.InputException;

/**
 * A source's bytes as characters, in the encoding that its start shows and without a byte-order mark.
 *
 * @param start the first characters, which may end within a line
 * @param all the whole text, its start included
 */
public record DecodedText(Charset charset, String start, Reader all) {
    private static final String MARK = "\uFEFF";

    /** Takes the bytes that have been read and the stream of those that follow. Refuses what is not plain text. */
    public static DecodedText of(String name, byte[] startBytes, InputStream rest) {
        Charset charset = Encoding.of(startBytes);
        String marked = new String(startBytes, charset);
        String start = marked.replace(MARK, "");
        ForeignFormats.foreign(startBytes, start).ifPresent(what -> {
            throw new InputException(name + ": this is " + what);
        });
        int markBytes = marked.startsWith(MARK) ? MARK.getBytes(charset).length : 0;
        Reader all = new InputStreamReader(
                new SequenceInputStream(new ByteArrayInputStream(startBytes, markBytes, startBytes.length), rest),
                charset);
        return new DecodedText(charset, start, all);
    }
}
