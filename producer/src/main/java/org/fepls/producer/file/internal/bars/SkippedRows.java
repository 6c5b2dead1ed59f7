package org.fepls.producer.file.internal.bars;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.fepls.display.Text;
import org.fepls.producer.InputException;
import org.fepls.producer.file.FileReport.Skipped;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.field.TableRow;

/** Counts the rows of a file that are left out, and refuses the file if so many are unreadable that it must be misread. */
final class SkippedRows {
    private static final int MAX_LINES = 5;
    private static final int MAX_UNREADABLE_IN_A_ROW = 1000;
    /** A footer or a few spoilt rows are no reason to refuse a short file. */
    private static final int FEW = 20;

    enum Reason {
        NO_PRICE("no price"),
        NOT_POSITIVE("a price that is not positive"),
        NO_SYMBOL("no symbol"),
        SPREAD("the price of a spread between contracts"),
        SKIPPED_HOUR("a time that the zone's clocks skip (is --zone right?)"),
        BAD_TIME("a time that cannot be read"),
        BAD_PRICE("a price that cannot be read"),
        BAD_WIDTH("more or fewer fields than the others");

        private final String text;

        Reason(String text) {
            this.text = text;
        }
    }

    private final String name;
    private final long[] counts = new long[Reason.values().length];
    private final Map<Reason, List<Long>> lines = new EnumMap<>(Reason.class);
    private long unreadable;
    private int unreadableInARow;
    private String firstUnreadable = "";
    private String firstOfRun = "";

    SkippedRows(String name) {
        this.name = name;
    }

    void noteReadable() {
        unreadableInARow = 0;
    }

    @SuppressWarnings("EnumOrdinal") // A counter for each reason, without boxing: some files are mostly blank rows.
    void add(Reason reason, long line) {
        if (counts[reason.ordinal()]++ < MAX_LINES) {
            lines.computeIfAbsent(reason, unused -> new ArrayList<>()).add(line);
        }
    }

    void addUnreadable(Reason reason, TableRow row, int column) {
        add(reason, row.line());
        if (unreadableInARow++ == 0) {
            firstOfRun = name + ", line " + row.line() + ": a row with " + reason.text + ", '"
                    + Excerpt.of(row.field(column)) + "'";
        }
        if (unreadable++ == 0) {
            firstUnreadable = firstOfRun;
        }
        if (unreadableInARow == MAX_UNREADABLE_IN_A_ROW) {
            throw refusal(firstOfRun + ", starts a run of 1,000 unreadable rows.");
        }
    }

    /** Refuses the file if more than a quarter of its rows were unreadable. */
    void requireMostlyReadable(long rows) {
        if (unreadable > FEW && 4 * unreadable > rows) {
            throw refusal(firstUnreadable + ", is the first of " + unreadable + " unreadable rows in " + rows + ".");
        }
    }

    @SuppressWarnings("EnumOrdinal")
    List<Skipped> report() {
        return lines.entrySet().stream()
                .map(entry -> new Skipped(
                        entry.getKey().text, counts[entry.getKey().ordinal()], List.copyOf(entry.getValue())))
                .toList();
    }

    static String remark(Skipped rows) {
        return "skipped " + Text.count(rows.count(), "row") + " with " + rows.reason()
                + (rows.count() == 1 ? " (line " : " (lines ")
                + rows.firstLines().stream().map(String::valueOf).collect(Collectors.joining(", "))
                + (rows.count() > MAX_LINES ? " and more)." : ").")
                + (rows.reason().equals(Reason.NOT_POSITIVE.text) ? " Those minutes are not monitored." : "");
    }

    private static InputException refusal(String finding) {
        return new InputException(finding + " Mend or remove them, or split the file where its layout changes;"
                + " --date-order, --time-column and --price-column say how to read it.");
    }
}
