package org.fepls.producer.file.internal.parquet;

import java.io.IOException;
import java.io.StreamCorruptedException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.fepls.producer.InputException;
import org.fepls.producer.file.internal.field.DecimalMark;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.open.SeekableFile;
import org.fepls.producer.file.internal.open.Source;
import org.fepls.producer.file.internal.parquet.Footer.Column;
import org.jspecify.annotations.Nullable;

/** The rows of a Parquet file, with each value as text. A fault of the file is an {@link InputException}. */
public final class ParquetRows {
    /** The values are asked for, so nothing is ever pushed to it. */
    private static final PrimitiveConverter NO_CONVERTER = new PrimitiveConverter() {};

    private final SeekableFile file;
    private final List<Column> columns;
    private final List<ValueText> texts;
    private final Iterator<RowGroup> groups;
    private final long rowCount;
    private final Budget budget;
    private final List<ColumnReader> readers = new ArrayList<>();
    private final BitSet needed = new BitSet();
    private final TableRow row = new TableRow(column -> DecimalMark.POINT);
    private long line;
    private long groupEnd;
    private long chars;

    private ParquetRows(SeekableFile file, Footer footer) {
        this.file = file;
        columns = footer.columns();
        texts = columns.stream().map(column -> ValueText.of(column.element())).toList();
        groups = footer.groups().iterator();
        rowCount = footer.rowCount();
        budget = new Budget(file.source());
        needed.set(0, columns.size());
        // A run of equal values takes no room, so the pages alone do not show what a file unpacks to.
        file.source().limitExpansion(Math.multiplyExact(rowCount, Math.max(1, columns.size())));
    }

    public static ParquetRows open(SeekableFile file) {
        try {
            return new ParquetRows(file, Footer.read(file));
        } catch (IOException | RuntimeException | OutOfMemoryError | StackOverflowError e) {
            throw refusal(file.source().name(), e);
        }
    }

    public List<String> names() {
        return columns.stream().map(Column::heading).toList();
    }

    /** Leaves the other columns unread and empty from now on. */
    public void needOnly(Set<Integer> wanted) {
        IntStream.range(0, columns.size())
                .filter(column -> !wanted.contains(column))
                .forEach(needed::clear);
    }

    /** Returns the next row, or null at the end. The next call reuses it. */
    public @Nullable TableRow next() {
        if (line == rowCount) {
            return null;
        }
        try {
            return read();
        } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
            readers.clear();
            throw refusal(file.source().name() + ", row " + (line + 1), e);
        }
    }

    private TableRow read() {
        if (line == groupEnd) {
            begin(groups.next());
        }
        row.clear(line + 1);
        for (int index = 0; index < columns.size(); index++) {
            String field = needed.get(index) ? take(index) : "";
            if (row.end(index) + field.length() > TableRow.MAX_CHARS) {
                throw new InputException(
                        file.source().name() + ", row " + (line + 1) + ": the row is longer than the limit of"
                                + " 1,000,000 characters. Write the file without its long texts.");
            }
            row.add(field);
        }
        chars += row.end(row.width()) + row.width();
        file.source().limitExpansion(chars);
        file.source().noteProgress((double) ++line / rowCount);
        return row;
    }

    private String take(int index) {
        ColumnReader values = readers.get(index);
        boolean isPresent =
                values.getCurrentDefinitionLevel() == columns.get(index).presentLevel();
        String field = isPresent ? texts.get(index).of(values) : "";
        values.consume();
        return field;
    }

    private void begin(RowGroup group) {
        groupEnd += group.getNum_rows();
        readers.clear();
        budget.releaseAll();
        for (int index = 0; index < columns.size(); index++) {
            readers.add(needed.get(index) ? reader(columns.get(index), group) : null);
        }
    }

    private ColumnReader reader(Column column, RowGroup group) {
        ColumnMetaData chunk = group.getColumns().get(column.chunk()).getMeta_data();
        if (chunk.getCodec() == CompressionCodec.LZO) {
            throw new InputException(file.source().name() + ": it is packed with LZO, which fepls does not read."
                    + " Write it again with Snappy or Zstandard.");
        }
        if (chunk.getNum_values() != group.getNum_rows()) {
            throw new IllegalStateException("a column has more or fewer values than there are rows");
        }
        return new ColumnReaderImpl(column.descriptor(), new ChunkPages(file, chunk, budget), NO_CONVERTER, null);
    }

    /** The decoders trust the counts in the file, so one that is damaged can make them fail in any way. */
    private static InputException refusal(String place, Throwable failure) {
        if (failure instanceof InputException refusal) {
            return refusal;
        }
        if (failure instanceof OutOfMemoryError) {
            return Source.tooLargeForMemory(place);
        }
        Throwable fault = failure instanceof UncheckedIOException ? failure.getCause() : failure;
        // The checks of this package are in words that a user can be shown, as those of the library are not.
        return Source.unreadable(
                place,
                fault instanceof StreamCorruptedException damage
                        ? damage
                        : new IOException("it is not valid Parquet", failure));
    }
}
