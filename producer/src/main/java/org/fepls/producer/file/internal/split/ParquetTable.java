package org.fepls.producer.file.internal.split;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.open.SeekableFile;
import org.fepls.producer.file.internal.parquet.ParquetRows;
import org.jspecify.annotations.Nullable;

/** A Parquet file as a table. Its column names are the header, and its rows are the lines from 1. */
final class ParquetTable extends Table {
    private static final int MAX_SAMPLE_CHARS = 1 << 20;

    private final SeekableFile file;
    private final ParquetRows rows;
    private int given;

    private ParquetTable(SeekableFile file, ParquetRows rows) {
        super(file.source().name(), UTF_8, NO_SEPARATOR, sampleOf(rows), true);
        this.file = file;
        this.rows = rows;
    }

    private static List<TableRow> sampleOf(ParquetRows rows) {
        List<TableRow> sample = new ArrayList<>();
        int chars = 0;
        for (TableRow row = givenHeader(rows.names()); row != null; ) {
            sample.add(row.copy());
            chars += row.end(row.width()) + row.width();
            boolean isFull =
                    sample.size() == Dialect.MAX_SAMPLE_ROWS || (chars > MAX_SAMPLE_CHARS && sample.size() > 2);
            row = isFull ? null : rows.next();
        }
        return sample;
    }

    static Table open(SeekableFile file) {
        try {
            return new ParquetTable(file, ParquetRows.open(file));
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public String format() {
        return "Parquet";
    }

    @Override
    public @Nullable TableRow next() {
        return given < sample().size() ? sample().get(given++) : rows.next();
    }

    @Override
    public void needOnly(Set<Integer> columns) {
        rows.needOnly(columns);
    }

    @Override
    public void close() {
        file.close();
    }
}
