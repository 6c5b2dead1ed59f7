package org.fepls.producer.file.internal.split;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.fepls.producer.file.internal.field.DecimalMark;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.open.SeekableFile;
import org.fepls.producer.file.internal.parquet.ParquetRows;
import org.jspecify.annotations.Nullable;

/** A Parquet file as a table. Its column names are the header, and its rows are the lines from 1. */
final class ParquetTable extends Table {
    private static final int MAX_SAMPLE_CHARS = 1 << 20;

    private final SeekableFile file;
    private final ParquetRows rows;
    private final List<TableRow> sample = new ArrayList<>();
    private int given;

    private ParquetTable(SeekableFile file) {
        super(file.source().name(), UTF_8, NO_SEPARATOR, true);
        this.file = file;
        rows = ParquetRows.open(file);
        TableRow header = new TableRow(this::markOf);
        header.clear(GIVEN_HEADER_LINE);
        rows.names().forEach(header::add);
        int chars = 0;
        for (TableRow row = header; row != null; ) {
            sample.add(row.copy());
            chars += row.end(row.width()) + row.width();
            boolean isFull =
                    sample.size() == Dialect.MAX_SAMPLE_ROWS || (chars > MAX_SAMPLE_CHARS && sample.size() > 2);
            row = isFull ? null : rows.next();
        }
    }

    static Table open(SeekableFile file) {
        try {
            return new ParquetTable(file);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    @Override
    public @Nullable TableRow next() {
        return given < sample.size() ? sample.get(given++) : rows.next();
    }

    @Override
    public List<TableRow> sample() {
        return sample;
    }

    @Override
    public void needOnly(Set<Integer> columns) {
        rows.needOnly(columns);
    }

    @Override
    public DecimalMark markOf(int column) {
        return DecimalMark.POINT;
    }

    @Override
    public String encoding() {
        return "Parquet";
    }

    @Override
    public void close() {
        file.close();
    }
}
