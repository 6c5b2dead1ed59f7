package org.fepls.report.output;

import java.util.List;

/**
 * A cell of a table for people.
 *
 * @param footnote what the report says under the table, or nothing
 */
public record Cell(String text, Tone tone, String footnote) {
    public enum Tone {
        PLAIN,
        GOOD,
        WARN,
        BAD
    }

    public static Cell of(String text) {
        return of(text, Tone.PLAIN);
    }

    public static Cell of(String text, Tone tone) {
        return new Cell(text, tone, "");
    }

    /** Returns a dash, with the words that complete "A dash means that". */
    public static Cell missing(String why) {
        return new Cell("-", Tone.PLAIN, why);
    }

    public static List<Cell> row(List<String> texts) {
        return texts.stream().map(Cell::of).toList();
    }
}
