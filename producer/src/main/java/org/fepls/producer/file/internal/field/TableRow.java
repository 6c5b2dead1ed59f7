package org.fepls.producer.file.internal.field;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One row of a {@link Table}. Columns count from 0, fields are trimmed, and those past the end are empty. */
public final class TableRow {
    public static final int MAX_CHARS = 1_000_000;

    private final IntFunction<DecimalMark> marks;
    private char[] text = new char[128];
    /** Field i runs from {@code bounds[i]} to {@code bounds[i + 1]}. */
    private int[] bounds = new int[16];

    private int size;
    private long line;

    public TableRow(IntFunction<DecimalMark> marks) {
        this.marks = marks;
    }

    /** Returns the line on which the row starts, from 1. */
    public long line() {
        return line;
    }

    /** Returns the count of fields up to the last that is not empty. */
    public int size() {
        int filled = size;
        while (filled > 0 && isEmpty(filled - 1)) {
            filled--;
        }
        return filled;
    }

    public String field(int column) {
        return new String(text, start(column), end(column) - start(column));
    }

    public List<String> fields() {
        return IntStream.range(0, size()).mapToObj(this::field).toList();
    }

    /** Returns the field as a number, by the file's convention, or NaN if it is none. It may be infinite. */
    public double number(int column) {
        return marks.apply(column).parse(text, start(column), end(column));
    }

    public DecimalMark markOf(int column) {
        return marks.apply(column);
    }

    /** Returns the count of fields, empty ones included. */
    public int width() {
        return size;
    }

    public boolean isEmpty(int column) {
        return start(column) == end(column);
    }

    public boolean isNumber(int column) {
        return !Double.isNaN(number(column));
    }

    public boolean hasDigit(int column) {
        return DecimalMark.hasDigit(text, start(column), end(column));
    }

    public boolean holds(int column, char[] field) {
        return Arrays.equals(text, start(column), end(column), field, 0, field.length);
    }

    /** Returns the characters of all fields, shared. */
    public char[] text() {
        return text;
    }

    public int start(int column) {
        return bounds[Math.min(column, size)];
    }

    public int end(int column) {
        return bounds[Math.min(column + 1, size)];
    }

    public void clear(long line) {
        this.line = line;
        size = 0;
    }

    public void add(char[] source, int from, int to) {
        int start = addRoom(to - from);
        System.arraycopy(source, from, text, start, to - from);
    }

    public void add(String field) {
        int start = addRoom(field.length());
        field.getChars(0, field.length(), text, start);
    }

    /** Adds a field that is yet to be filled, and returns where it starts. */
    private int addRoom(int length) {
        int start = bounds[size];
        int end = start + length;
        if (end > text.length) {
            text = Arrays.copyOf(text, 2 * end);
        }
        if (size + 1 == bounds.length) {
            bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        }
        bounds[++size] = end;
        return start;
    }

    public TableRow copy() {
        TableRow copy = new TableRow(marks);
        copy.text = Arrays.copyOf(text, bounds[size]);
        copy.bounds = Arrays.copyOf(bounds, size + 1);
        copy.size = size;
        copy.line = line;
        return copy;
    }
}
