package org.fepls.delivery.internal.event;

/**
 * The levels whose alerts a watcher takes.
 *
 * @param isTopOnly whether it takes only the highest that each measure has
 */
public record LevelChoice(double lowest, boolean isTopOnly) {

    public static final LevelChoice ANY = new LevelChoice(0, false);

    /** Reads a probability, or {@code highest}. */
    public static LevelChoice parse(String text) {
        if (text.equalsIgnoreCase("highest")) {
            return new LevelChoice(0, true);
        }
        double level = text.matches("\\d*\\.?\\d+([eE]-?\\d+)?") ? Double.parseDouble(text) : 0;
        if (level <= 0 || level >= 1) {
            throw new IllegalArgumentException("a level is a probability between 0 and 1, such as 0.995, or highest");
        }
        return new LevelChoice(level, false);
    }

    boolean takes(double level, boolean isTop) {
        return level >= lowest && (isTop || !isTopOnly);
    }
}
