package org.fepls.producer.file;

import java.util.List;
import org.fepls.producer.file.internal.field.TableRow;

/** One row of a {@link TextTable}. Columns count from 0, fields are trimmed, and those past the end are empty. */
public final class Row {
    private final TableRow row;

    Row(TableRow row) {
        this.row = row;
    }

    /** Returns the line on which the row starts, from 1. */
    public long line() {
        return row.line();
    }

    /** Returns the count of fields up to the last that is not empty. */
    public int size() {
        return row.size();
    }

    /** Returns the count of fields, empty ones included. */
    public int width() {
        return row.width();
    }

    public String field(int column) {
        return row.field(column);
    }

    public List<String> fields() {
        return row.fields();
    }

    /** Returns the field as a number, by the file's convention, or NaN if it is none. It may be infinite. */
    public double number(int column) {
        return row.number(column);
    }
}
