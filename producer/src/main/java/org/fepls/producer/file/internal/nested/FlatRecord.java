package org.fepls.producer.file.internal.nested;

import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.fepls.producer.file.internal.field.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * One nested record as rows. Each object or array in an array is a <i>part</i>. A part that holds no other is a row,
 * together with the fields of the parts around it. It is filled over and over.
 */
public final class FlatRecord {
    /** The part that is the record itself. */
    public static final int WHOLE = 0;

    private static final int NONE = -1;

    private final FieldPath root = FieldPath.root();
    private final FlatRow all = new FlatRow();
    private final FlatRow row = new FlatRow();
    private final List<Part> parts = new ArrayList<>();
    private final Map<FieldPath, UnaryOperator<String>> decoders = new HashMap<>();

    /** For each field, the next one of its part. */
    private int[] next = new int[16];

    private int rowsPassed;

    private static final class Part {
        final int outer;
        int first = NONE;
        int last = NONE;
        boolean holdsParts;

        Part(int outer) {
            this.outer = outer;
        }
    }

    /** Forgets the last record, and returns the path of the next one. */
    public FieldPath begin() {
        all.clear();
        decoders.clear();
        parts.clear();
        parts.add(new Part(NONE));
        rowsPassed = 0;
        return root;
    }

    /** Returns a new part within the given one. */
    public int open(int outer) {
        parts.get(outer).holdsParts = true;
        parts.add(new Part(outer));
        return parts.size() - 1;
    }

    public void add(int part, FieldPath path, String text) {
        link(parts.get(part));
        all.add(path, text);
    }

    void add(int part, FieldPath path, char[] text, int from, int to) {
        link(parts.get(part));
        all.add(path, text, from, to);
    }

    /** Has the rows give what the decoder makes of this record's values at the path. */
    public void decode(FieldPath path, UnaryOperator<String> decoder) {
        decoders.put(path, decoder);
    }

    /** Returns the next row, or null after the last. The next call reuses it. */
    public @Nullable FlatRow nextRow() {
        while (rowsPassed < parts.size()) {
            Part part = parts.get(rowsPassed++);
            if (parts.size() == 1 && decoders.isEmpty()) {
                return all;
            }
            if (!part.holdsParts) {
                row.clear();
                copy(part);
                return row;
            }
        }
        return null;
    }

    private void link(Part part) {
        int field = all.width();
        if (field == next.length) {
            next = Arrays.copyOf(next, 2 * field);
        }
        next[field] = NONE;
        if (part.first == NONE) {
            part.first = field;
        } else {
            next[part.last] = field;
        }
        part.last = field;
    }

    private void copy(Part part) {
        TableRow values = all.values();
        for (int field = part.first; field != NONE; field = next[field]) {
            FieldPath path = all.path(field);
            UnaryOperator<String> decoder = decoders.get(path);
            if (decoder == null || values.isEmpty(field)) {
                row.add(path, values.text(), values.start(field), values.end(field));
            } else {
                row.add(path, decoded(decoder, values.field(field)));
            }
        }
        if (part.outer != NONE) {
            copy(parts.get(part.outer));
        }
    }

    /** A value that does not fit its type matters only if it is a time or a price, and is refused as that. */
    private static String decoded(UnaryOperator<String> decoder, String written) {
        try {
            return decoder.apply(written);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            return written;
        }
    }
}
