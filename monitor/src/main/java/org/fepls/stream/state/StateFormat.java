package org.fepls.stream.state;

/**
 * The versions of the stored layout, oldest first. A value whose layout has changed is read in a switch over these, so
 * a new version does not compile until each of them has its reader.
 */
public enum StateFormat {
    /** The day's jump alone. */
    V1,
    /** Adds periods, measures and paths. */
    V2,
    /** Has one path for each symbol, and adds prices, withdrawals and lost minutes. */
    V3;

    static final StateFormat WRITTEN = V3;
    private static final StateFormat[] ALL = values();

    static StateFormat numbered(byte number) {
        if (number < 1 || number > ALL.length) {
            throw new IncompatibleStateException(
                    "The state has format " + number + ", which only a later release of fepls reads");
        }
        return ALL[number - 1];
    }

    public boolean isBefore(StateFormat other) {
        return compareTo(other) < 0;
    }

    /** Returns the byte that a value starts with. */
    @SuppressWarnings("EnumOrdinal") // The order is that of the releases, and never changes.
    byte number() {
        return (byte) (ordinal() + 1);
    }
}
