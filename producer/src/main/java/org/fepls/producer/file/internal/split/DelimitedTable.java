package org.fepls.producer.file.internal.split;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.fepls.producer.InputException;
import org.fepls.producer.file.internal.decode.Encoding;
import org.fepls.producer.file.internal.decode.ForeignFormats;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.open.ReadAhead;
import org.fepls.producer.file.internal.open.Source;
import org.jspecify.annotations.Nullable;

/** A table of text, with a separator between its fields. */
final class DelimitedTable extends Table {
    private static final int START_BYTES = 1 << 17;

    /** A table of thousands of tickers needs a longer start to show some rows. */
    private static final int MAX_START_BYTES = 1 << 21;

    private static final int MIN_START_LINES = 20;
    private static final String BYTE_ORDER_MARK = "\uFEFF";
    private static final Duration PIPE_PATIENCE = Duration.ofMillis(500);

    private final ReadAhead bytes;
    private final Splitter rows;

    private DelimitedTable(
            String name, ReadAhead bytes, Reader text, Charset charset, Dialect dialect, boolean hasEnded) {
        super(name, charset, dialect.separator(), dialect.sample(), hasEnded);
        this.bytes = bytes;
        rows = new Splitter(name, text, dialect.separator(), dialect::markOf);
    }

    /** Decodes the bytes as their start shows, without a byte-order mark, and refuses what is not plain text. */
    private static Table of(String name, ReadAhead rest, byte[] startBytes, boolean hasEnded) {
        Charset charset = Encoding.of(startBytes);
        String marked = new String(startBytes, charset);
        String start = marked.replace(BYTE_ORDER_MARK, "");
        ForeignFormats.foreign(startBytes, start).ifPresent(what -> {
            throw new InputException(name + ": this is " + what);
        });
        int markBytes = marked.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK.getBytes(charset).length : 0;
        InputStream unmarked = new ByteArrayInputStream(startBytes, markBytes, startBytes.length);
        Reader text = new InputStreamReader(new SequenceInputStream(unmarked, rest), charset);
        if (JsonTable.isJson(start)) {
            return new JsonTable(name, rest, text, charset, start, hasEnded);
        }
        Dialect dialect = new Dialect(hasEnded ? start : wholeLines(start));
        return new DelimitedTable(name, rest, text, charset, dialect, hasEnded);
    }

    static Table open(Source source, InputStream unpacked, Predicate<List<TableRow>> isEnough) throws IOException {
        ReadAhead bytes = new ReadAhead(unpacked);
        try {
            return begin(source, bytes, isEnough);
        } catch (IOException | RuntimeException e) {
            bytes.close();
            throw e;
        }
    }

    private static Table begin(Source source, ReadAhead bytes, Predicate<List<TableRow>> isEnough) throws IOException {
        byte[] start = new byte[START_BYTES];
        int length = 0;
        int count = 0;
        while (count >= 0 && length < start.length) {
            if (source.isPipe() && !JsonTable.isDocument(start, length) && bytes.staysQuietFor(PIPE_PATIENCE)) {
                Table soFar = of(source.name(), bytes, Arrays.copyOf(start, length), false);
                if (isEnough.test(soFar.sample())) {
                    return soFar;
                }
            }
            count = bytes.read(start, length, start.length - length);
            length += Math.max(0, count);
            if (length == start.length && length < MAX_START_BYTES && hasFewLines(start)) {
                start = Arrays.copyOf(start, 2 * length);
            }
        }
        return of(source.name(), bytes, Arrays.copyOf(start, length), count < 0);
    }

    private static boolean hasFewLines(byte[] start) {
        return new String(start, ISO_8859_1).lines().limit(MIN_START_LINES).count() < MIN_START_LINES;
    }

    private static String wholeLines(String text) {
        int end = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
        // A first line that fills the whole start still shows the separator. One character may be the mark.
        return end < 0 && text.length() + 1 >= START_BYTES / 4 ? text : text.substring(0, end + 1);
    }

    @Override
    public @Nullable TableRow next() {
        return rows.next();
    }

    @Override
    public void close() {
        bytes.close();
    }
}
