package org.fepls.producer.file.internal.split;

import static java.util.Objects.requireNonNull;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.function.IntFunction;
import org.fepls.producer.InputException;
import org.fepls.producer.file.internal.field.DecimalMark;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.open.Source;
import org.jspecify.annotations.Nullable;

/** Splits text into rows with FastCSV, filling one {@link TableRow} over and over. */
final class Splitter extends AbstractBaseCsvCallbackHandler<TableRow> {
    /** A quoted field with more line breaks than this is a stray quote that is swallowing rows. */
    private static final int MAX_LINES_IN_FIELD = 10;

    private final String name;
    private final char separator;
    private final TableRow row;
    private final Iterator<TableRow> rows;
    private int rowChars;

    @SuppressWarnings("removal") // Nothing else lets through a title that starts with a quoted word.
    Splitter(String name, Reader text, char separator, IntFunction<DecimalMark> marks) {
        this.name = name;
        this.separator = separator;
        row = new TableRow(marks);
        rows = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .allowExtraCharsAfterClosingQuote(true)
                .allowUnclosedQuote(false)
                .maxBufferSize(TableRow.MAX_CHARS + (1 << 14))
                .build(this, text)
                .iterator();
    }

    /** Returns the next row that is not blank, or null at the end. */
    @Nullable
    TableRow next() {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (UncheckedIOException e) {
            throw Source.unreadable(place(), requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            if (e.getCause() instanceof InputException refusal) {
                throw refusal;
            }
            String detail = e.getMessage() + " " + e.getCause();
            throw detail.contains("Unclosed") ? unclosedQuote() : tooLong();
        }
    }

    @Override
    protected void handleBegin(long line) {
        row.clear(line);
        rowChars = 0;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        rowChars += length + 1;
        if (rowChars > TableRow.MAX_CHARS) {
            throw tooLong();
        }
        int start = offset;
        int end = offset + length;
        if (quoted && countLines(buffer, start, end) > MAX_LINES_IN_FIELD) {
            throw unclosedQuote();
        }
        while (start < end && isPadding(buffer[start])) {
            start++;
        }
        while (start < end && isPadding(buffer[end - 1])) {
            end--;
        }
        // FastCSV leaves quotes that follow a space or a byte-order mark, and single ones.
        if (end - start > 1 && buffer[start] == buffer[end - 1] && (buffer[start] == '"' || buffer[start] == '\'')) {
            start++;
            end--;
        }
        if (start < end || quoted || separator != ' ') {
            row.add(buffer, start, end);
        }
    }

    /** FastCSV passes over a null. */
    @Override
    protected @Nullable TableRow buildRecord() {
        return row.size() == 0 ? null : row;
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }

    private static int countLines(char[] buffer, int start, int end) {
        int feeds = 0;
        int returns = 0;
        for (int at = start; at < end; at++) {
            feeds += buffer[at] == '\n' ? 1 : 0;
            returns += buffer[at] == '\r' ? 1 : 0;
        }
        return Math.max(feeds, returns);
    }

    private InputException unclosedQuote() {
        return new InputException(place() + ": a quote opens here and does not close. Close it or remove it.");
    }

    private InputException tooLong() {
        return new InputException(place() + ": the row is longer than the limit of 1,000,000 characters."
                + " Check that the file is a table with line ends, and that no quote is left open.");
    }

    private String place() {
        return name + ", line " + row.line();
    }
}
