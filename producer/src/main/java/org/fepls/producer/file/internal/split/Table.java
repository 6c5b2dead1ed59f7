package org.fepls.producer.file.internal.split;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.fepls.producer.file.internal.field.DecimalMark;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.open.Source;
import org.jspecify.annotations.Nullable;

/** The rows of one source, the first of them also as a sample. A fault of the file is an {@link InputException}. */
public abstract class Table implements AutoCloseable {
    /** The line of a header that the format gives, and that is not among the file's rows. */
    public static final long GIVEN_HEADER_LINE = 0;

    /** The separator of a format that is not text. */
    public static final char NO_SEPARATOR = 0;

    private final String name;
    private final Charset charset;
    private final char separator;
    private final List<TableRow> sample;
    private final boolean hasEnded;

    Table(String name, Charset charset, char separator, List<TableRow> sample, boolean hasEnded) {
        this.name = name;
        this.charset = charset;
        this.separator = separator;
        this.sample = sample;
        this.hasEnded = hasEnded;
    }

    /** Opens a source, and waits for a full sample even if it is a pipe. */
    public static Table open(Source source) {
        return open(source, sample -> false);
    }

    /** Opens a source. If a pipe pauses, {@code isEnough} says whether the rows so far will do as the sample. */
    public static Table open(Source source, Predicate<List<TableRow>> isEnough) {
        try {
            InputStream bytes = source.open();
            if (Source.magicOf(bytes).equals("PAR1")) {
                return ParquetTable.open(source.seekable(bytes));
            }
            return LeanTable.ifNamedSo(source, DelimitedTable.open(source, bytes, isEnough));
        } catch (IOException e) {
            throw Source.unreadable(source.name(), e);
        }
    }

    /** Returns the header of a format that names its columns itself. */
    static TableRow givenHeader(List<String> names) {
        TableRow header = new TableRow(column -> DecimalMark.POINT);
        header.clear(GIVEN_HEADER_LINE);
        names.forEach(header::add);
        return header;
    }

    /** Returns what to call the table in a message. */
    public String name() {
        return name;
    }

    /** Returns the next row that is not blank, titles and headers too, or null at the end. The next call reuses it. */
    public abstract @Nullable TableRow next();

    /** Returns the first rows, which {@link #next} gives as well. */
    public List<TableRow> sample() {
        return sample;
    }

    /** Tells whether the input had ended by the time that the sample was taken. */
    public boolean hasEnded() {
        return hasEnded;
    }

    /** Allows the other columns to be left empty from now on, where that saves work. */
    public void needOnly(Set<Integer> columns) {}

    public char separator() {
        return separator;
    }

    /** Returns the character set, or the name of a format that has no separator. */
    public String format() {
        return charset.name();
    }

    public Charset charset() {
        return charset;
    }

    @Override
    public abstract void close();
}
