package org.fepls.ingest.read;

import java.util.Arrays;
import org.fepls.producer.file.internal.nested.FlatRow;
import org.fepls.producer.file.internal.nested.Look;
import org.jspecify.annotations.Nullable;

/** A row's paths and the looks of its values. Rows of one shape are read in one way. */
final class Shape {
    private static final int LOOKS = Look.values().length;

    private int[] codes;
    private int width;
    private int hash;

    Shape() {
        codes = new int[32];
    }

    Shape(Shape other) {
        codes = Arrays.copyOf(other.codes, other.width);
        width = other.width;
        hash = other.hash;
    }

    /** Becomes that of the row, to look it up with. */
    @SuppressWarnings("EnumOrdinal")
    Shape of(FlatRow row) {
        width = row.width();
        if (width > codes.length) {
            codes = new int[width];
        }
        hash = 1;
        for (int column = 0; column < width; column++) {
            codes[column] = row.path(column).number() * LOOKS
                    + Look.of(row.values(), column).ordinal();
            hash = 31 * hash + codes[column];
        }
        return this;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Shape shape && Arrays.equals(codes, 0, width, shape.codes, 0, shape.width);
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
