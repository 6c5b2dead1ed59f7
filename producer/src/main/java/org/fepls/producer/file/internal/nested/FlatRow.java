package org.fepls.producer.file.internal.nested;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.fepls.producer.file.internal.field.DecimalMark;
import org.fepls.producer.file.internal.field.TableRow;

/** Values as text, each with its path. It is filled over and over. */
public final class FlatRow {
    private final TableRow values = new TableRow(column -> DecimalMark.POINT);
    private FieldPath[] paths = new FieldPath[16];

    public TableRow values() {
        return values;
    }

    public int width() {
        return values.width();
    }

    public FieldPath path(int column) {
        return paths[column];
    }

    public List<Field> fields() {
        return IntStream.range(0, width())
                .mapToObj(column -> new Field(column, paths[column], Look.of(values, column)))
                .toList();
    }

    void clear() {
        values.clear(0);
    }

    void add(FieldPath path, char[] text, int from, int to) {
        name(path);
        values.add(text, from, to);
    }

    void add(FieldPath path, String text) {
        name(path);
        values.add(text);
    }

    private void name(FieldPath path) {
        if (width() == paths.length) {
            paths = Arrays.copyOf(paths, 2 * paths.length);
        }
        paths[width()] = path;
    }
}
