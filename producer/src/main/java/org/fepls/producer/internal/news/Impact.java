package org.fepls.producer.internal.news;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fepls.producer.file.internal.field.TableRow;

/** How much a calendar expects of a release, from the least to the most. */
enum Impact {
    LOW("low|l|yellow|gr[ae]y|none|n|non ?economic|holiday|no volatility|niedrig|gering"),
    MEDIUM("medium|med|moderate|m|orange|mittel"),
    HIGH("high|h|red|hoch");

    private final Pattern words;

    Impact(String words) {
        this.words = Pattern.compile("(.* )?(" + words + ")( .*)?");
    }

    static Optional<Impact> ofWords(String text) {
        String words = text.toLowerCase(Locale.ROOT).replaceAll("\\P{L}+", " ").strip();
        return Stream.of(values())
                .filter(impact -> impact.words.matcher(words).matches())
                .findFirst();
    }

    /** Returns the number, or the count of stars, or NaN. */
    static double gradeOf(TableRow row, int column) {
        String text = row.field(column);
        return text.matches("[*★⭐]+☆*") ? (double) text.replace("☆", "").length() : row.number(column);
    }

    /** Scales run from 1 to 3, from 0 to 3, or from -1 to 1. A release that is not graded counts. */
    static Impact of(TableRow row, int column, double topGrade) {
        double grade = gradeOf(row, column);
        return ofWords(row.field(column)).orElse(grade >= topGrade ? HIGH : grade <= 1 ? LOW : MEDIUM);
    }
}
