package org.fepls.report.run;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fepls.estimator.validation.Evidence;
import org.fepls.estimator.validation.Verdict;
import org.fepls.report.output.Numbers;
import org.fepls.report.output.TextGrid;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;

/** The words and figures that the terminal and the report share. */
final class Wording {
    private Wording() {}

    /** Returns one table of each measure's rows. Unless there is only {@code jump}, a first column names the measure. */
    static TextGrid byMeasure(Review review, List<String> header, Function<Measure, List<List<String>>> rows) {
        if (review.isOfJumpAlone()) {
            return TextGrid.of(header, rows.apply(Measure.JUMP).stream());
        }
        return TextGrid.of(
                headed("measure", header),
                review.results().measures().stream()
                        .flatMap(measure -> rows.apply(measure).stream().map(row -> headed(measure.label(), row))));
    }

    static List<String> headed(String first, List<String> cells) {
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

    static String verdict(Verdict verdict, Period period) {
        return switch (verdict) {
            case TOO_MANY -> "too many breaches";
            case TOO_FEW -> "too few breaches";
            case CLUSTERED -> "right count, but in clusters";
            case TOO_EARLY -> "too few " + period.label() + "s to tell";
            case AS_EXPECTED -> "as expected";
        };
    }

    static String pValue(Evidence evidence) {
        return evidence.pValue() < 0.001 ? "< 0.001" : Numbers.fixed(evidence.pValue(), 3);
    }

    static String lowerCase(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
