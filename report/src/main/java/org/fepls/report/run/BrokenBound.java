package org.fepls.report.run;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import org.fepls.avro.Bound;
import org.fepls.display.Text;
import org.fepls.report.output.Cell;
import org.fepls.report.output.Numbers;
import org.fepls.report.output.TextGrid;

/**
 * The highest bound that a period's alerts passed.
 *
 * @param minute when they passed it
 * @param isWhole false if the move is known only as far as the last alert
 */
record BrokenBound(WatchedPeriod period, Bound bound, Instant minute, boolean isWhole) {
    static final Comparator<BrokenBound> WORST_FIRST = Comparator.<BrokenBound>comparingDouble(
                    one -> one.bound.getLevel())
            .thenComparingDouble(BrokenBound::ratio)
            .reversed();

    /** Returns a table of breaches that all have the same measure. */
    static TextGrid table(List<BrokenBound> breaches) {
        Subject subject = breaches.get(0).period.subject();
        return new TextGrid(
                List.of(
                        subject.measure() == null ? "book" : "pair",
                        subject.period().label(),
                        subject.label(),
                        "VaR",
                        "level",
                        "times the VaR",
                        "passed at"),
                breaches.stream().map(BrokenBound::row).toList());
    }

    private List<Cell> row() {
        Subject subject = period.subject();
        Cell when = switch (period.standing()) {
            case TESTED -> Cell.of(period.name());
            case OPEN -> Cell.of(period.name() + ", still open", Cell.Tone.BAD);
            case THIN -> Cell.of(period.name() + ", too thin for the tests");
        };
        return List.of(
                Cell.of(subject.name()),
                when,
                Cell.of(subject.text(period.size()) + (isWhole ? "" : " or more")),
                Cell.of(subject.text(bound.getValueAtRisk())),
                Cell.of(Text.level(bound.getLevel())),
                Cell.of(Numbers.fixed(ratio(), 2)),
                Cell.of(Text.minute(minute)));
    }

    private double ratio() {
        return period.subject().shown(period.size()) / period.subject().shown(bound.getValueAtRisk());
    }
}
