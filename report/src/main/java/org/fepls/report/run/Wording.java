package org.fepls.report.run;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fepls.estimator.validation.Evidence;
import org.fepls.estimator.validation.Verdict;
import org.fepls.report.output.Cell;
import org.fepls.report.output.Numbers;
import org.fepls.report.output.TextGrid;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;

/** The words and figures that the terminal and the report share. */
final class Wording {
    static final Cell NO_BASELINE = Cell.missing("the baseline has not begun: it needs about a month of closed days");
    static final Cell NO_LATEST = Cell.missing("the latest forecast does not have this level");

    private Wording() {}

    /** Returns one table of each measure's rows. Unless there is only {@code jump}, a first column names the measure. */
    static TextGrid byMeasure(Review review, List<String> header, Function<Measure, List<List<Cell>>> rows) {
        if (review.isOfJumpAlone()) {
            return new TextGrid(header, rows.apply(Measure.JUMP));
        }
        return new TextGrid(
                headed("measure", header),
                review.results().measures().stream()
                        .flatMap(measure ->
                                rows.apply(measure).stream().map(row -> headed(Cell.of(measure.label()), row)))
                        .toList());
    }

    private static <T> List<T> headed(T first, List<T> cells) {
        return Stream.concat(Stream.of(first), cells.stream()).toList();
    }

    static String meaning(Measure measure) {
        String start = measure.period() == Period.DAY ? "the previous close" : "its start";
        return "the " + measure.period().label() + "'s "
                + switch (measure.move()) {
                    case JUMP -> "largest one-minute move";
                    case FALL -> "deepest fall from " + start;
                    case RISE -> "highest rise from " + start;
                };
    }

    static Cell verdict(Verdict verdict, Period period) {
        return switch (verdict) {
            case TOO_MANY -> Cell.of("too many breaches", Cell.Tone.BAD);
            case TOO_FEW -> Cell.of("too few breaches", Cell.Tone.WARN);
            case CLUSTERED -> Cell.of("right count, but in clusters", Cell.Tone.WARN);
            case TOO_EARLY -> Cell.of("too few " + period.label() + "s to tell");
            case AS_EXPECTED -> Cell.of("as expected", Cell.Tone.GOOD);
        };
    }

    /** Shows a quantile loss over that of a baseline, with some words after it. */
    static Cell lossRatio(double ratio, int decimals, String after) {
        return Double.isFinite(ratio)
                ? Cell.of(Numbers.fixed(ratio, decimals) + after)
                : new Cell("-" + after, Cell.Tone.PLAIN, "the baseline had no loss to compare with");
    }

    static String pValue(Evidence evidence) {
        return evidence.pValue() < 0.001 ? "< 0.001" : Numbers.fixed(evidence.pValue(), 3);
    }

    static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
