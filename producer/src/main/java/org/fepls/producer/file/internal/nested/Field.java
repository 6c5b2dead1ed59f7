package org.fepls.producer.file.internal.nested;

import java.util.regex.Pattern;

/** A field of a row, as far as it matters for telling what the field is for. */
public record Field(int column, FieldPath path, Look look) {
    public String name() {
        return path.name();
    }

    /** Tells whether its name is one of the pattern's. */
    public boolean isNamed(Pattern names) {
        return names.matcher(name()).matches();
    }

    @Override
    public String toString() {
        return path.toString();
    }
}
