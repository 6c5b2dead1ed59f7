package org.fepls.report.run;

import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.fepls.avro.Bound;
import org.fepls.display.Text;
import org.fepls.report.output.Cell;
import org.fepls.report.output.HtmlReport;
import org.fepls.report.output.TextGrid;
import org.fepls.schemas.Measure;

/** The start of the report: what the results are made of, the worst breaches, and the periods that are still open. */
record Happenings(HtmlReport page, Review review) {
    static final int WORST_SHOWN = 10;
    private static final int OPEN_ROWS_SHOWN = 60;
    private static final int ALERT_LINES_SHOWN = 30;
    private static final int FILES_UNFOLDED = 6;

    /** What matters most to a holder comes first. */
    private static final List<Measure> ORDER =
            List.of(Measure.FALL, Measure.RISE, Measure.JUMP, Measure.HOUR_FALL, Measure.HOUR_RISE, Measure.HOUR_JUMP);

    void write() {
        Origin origin = review.results().origin();
        page.section(
                "origin",
                () -> page.warnings(
                        Stream.of(origin.warnings(), review.results().rejections(), Summary.unheard(review))
                                .flatMap(List::stream)
                                .toList()));
        worstBreaches();
        openPeriods();
        page.section("origin", () -> files(origin));
    }

    private void worstBreaches() {
        List<List<BrokenBound>> tables = Stream.concat(
                        Stream.of(worstOf(review.books().stream().map(book -> BoundHistory.of(book.results())))),
                        ORDER.stream()
                                .map(measure -> worstOf(
                                        review.results().pairs(measure).stream().map(BoundHistory::of))))
                .filter(worst -> !worst.isEmpty())
                .toList();
        page.heading("The worst breaches");
        if (tables.isEmpty()) {
            page.paragraph("No alert stands: no bound was passed, or none was made.");
        }
        boolean isPairShown = false;
        for (List<BrokenBound> worst : tables) {
            Subject subject = worst.get(0).period().subject();
            String title = subject.label() + ": " + subject.meaning();
            if (isPairShown) {
                page.folded(title, () -> page.table(BrokenBound.table(worst)));
            } else {
                page.subheading(title).table(BrokenBound.table(worst));
            }
            isPairShown |= subject.measure() != null;
        }
    }

    private static List<BrokenBound> worstOf(Stream<BoundHistory> histories) {
        return histories
                .flatMap(history -> history.worst(WORST_SHOWN).stream())
                .sorted(BrokenBound.WORST_FIRST)
                .limit(WORST_SHOWN)
                .toList();
    }

    private void openPeriods() {
        List<WatchedPeriod> open = Stream.concat(
                        review.books().stream().flatMap(book -> WatchedPeriod.open(book.results()).stream()),
                        review.pairs().stream()
                                .flatMap(List::stream)
                                .flatMap(one -> WatchedPeriod.open(one.results()).stream()))
                .sorted(Comparator.comparing(period -> period.highestPassed().isEmpty()))
                .toList();
        if (open.isEmpty()) {
            return;
        }
        page.heading("The open period")
                .paragraph(
                        "The results end within these periods, so they have no outcome and are in no count or test.");
        List<WatchedPeriod> passed = open.stream()
                .filter(period -> period.highestPassed().isPresent())
                .toList();
        page.warnings(AlertLines.latest(
                review.results(), alert -> passed.stream().anyMatch(period -> period.holds(alert)), ALERT_LINES_SHOWN));
        page.table(new TextGrid(
                List.of("name", "measure", "period", "so far", "state", "VaR", "level"),
                open.stream().limit(OPEN_ROWS_SHOWN).map(Happenings::row).toList()));
        if (open.size() > OPEN_ROWS_SHOWN) {
            page.paragraph("And " + Text.count(open.size() - OPEN_ROWS_SHOWN, "more period") + ".");
        }
    }

    private static List<Cell> row(WatchedPeriod period) {
        Subject subject = period.subject();
        Bound bound = period.highestPassed().orElse(period.bounds().get(0));
        return List.of(
                Cell.of(subject.name()),
                Cell.of(subject.label()),
                Cell.of(period.name()),
                Cell.of(subject.text(period.size())),
                period.highestPassed().isPresent() ? Cell.of("breached", Cell.Tone.BAD) : Cell.of("within"),
                Cell.of(subject.text(bound.getValueAtRisk())),
                Cell.of(Text.level(bound.getLevel())));
    }

    private void files(Origin origin) {
        page.heading("The prices");
        if (origin.files().isEmpty()) {
            page.paragraph(origin.description());
            return;
        }
        TextGrid table = new TextGrid(
                List.of("file", "from", "to", "rows", "skipped"),
                origin.files().stream().map(Happenings::row).toList());
        if (origin.files().size() > FILES_UNFOLDED) {
            Instant first = Collections.min(
                    origin.files().stream().map(Origin.PriceFile::first).toList());
            Instant last = Collections.max(
                    origin.files().stream().map(Origin.PriceFile::last).toList());
            page.folded(
                    Text.count(origin.files().size(), "file") + ", from " + Text.minute(first) + " to "
                            + Text.minute(last),
                    () -> page.table(table));
        } else {
            page.table(table);
        }
    }

    private static List<Cell> row(Origin.PriceFile file) {
        return List.of(
                Cell.of(Text.plain(file.name())),
                Cell.of(Text.minute(file.first())),
                Cell.of(Text.minute(file.last())),
                Cell.of(String.format(Locale.ROOT, "%,d", file.rows())),
                Cell.of(
                        String.format(Locale.ROOT, "%,d", file.skippedRows()),
                        file.skippedRows() > 0 ? Cell.Tone.WARN : Cell.Tone.PLAIN));
    }
}
