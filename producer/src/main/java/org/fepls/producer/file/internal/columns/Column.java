package org.fepls.producer.file.internal.columns;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.schemas.InputLimits;
import org.jspecify.annotations.Nullable;

/** One column of a preview: what its name says, and what its fields show. */
final class Column {
    /** Prices mostly move less than this in a minute, and volumes mostly more. */
    private static final double SMALL_STEP = 0.05;

    /** The prices of one instrument's bar are mostly within this share of each other. */
    static final double ONE_INSTRUMENT = 0.01;

    private static final Pattern MISSING =
            Pattern.compile("(?i)|#.*|<?(na[nt]?|n[/.]a\\.?|null|none|nil|missing)>?|\\\\N|\\p{Punct}+");

    /** How the numbers go. A 0 counts as a blank. */
    enum Course {
        TEXT,
        BLANK,
        /** It does not move, or counts in one direction. */
        STILL,
        /** It moves in small steps, as a price does. */
        WANDERING,
        /** It is often below zero, as returns are. */
        SIGNED,
        ERRATIC
    }

    private final Preview preview;
    private final int index;
    private final Heading heading;
    private @Nullable Course course;

    Column(Preview preview, int index, Heading heading) {
        this.preview = preview;
        this.index = index;
        this.heading = heading;
    }

    int index() {
        return index;
    }

    Heading heading() {
        return heading;
    }

    String name() {
        return heading.text();
    }

    double number(TableRow row) {
        return row.number(index);
    }

    boolean isFilled() {
        return preview.mostRows(row -> !row.isEmpty(index));
    }

    boolean isNumeric() {
        return preview.mostRows(row -> row.isNumber(index));
    }

    /** Tells whether it holds nothing but digits. */
    boolean isBare() {
        return isNumeric()
                && preview.rows().stream()
                        .allMatch(row -> row.field(index).chars().allMatch(Character::isDigit));
    }

    /** Tells whether there are numbers, and none has a fraction. */
    boolean isWhole() {
        return filledNumbers().findAny().isPresent() && filledNumbers().allMatch(number -> number == Math.rint(number));
    }

    long distinctCount() {
        return preview.rows().stream()
                .filter(row -> !row.isEmpty(index))
                .map(row -> row.field(index))
                .distinct()
                .count();
    }

    Course course() {
        if (course == null) {
            course = findCourse();
        }
        return course;
    }

    boolean wanders() {
        return course() == Course.WANDERING;
    }

    /** Tells whether the two are as close as the prices of one instrument. */
    boolean staysWith(Column other) {
        int both = 0;
        int close = 0;
        for (TableRow row : preview.rows()) {
            double ratio = number(row) / other.number(row);
            if (ratio > 0 && Double.isFinite(ratio)) {
                both++;
                close += Math.abs(ratio - 1) < ONE_INSTRUMENT ? 1 : 0;
            }
        }
        return 2 * close > both;
    }

    boolean variesFarLessThan(Column other) {
        return isNumeric() && 3 * distinctCount() <= other.distinctCount();
    }

    /** Tells whether the other moves while this one waits for another day or instrument, as yesterday's close does. */
    boolean standsStillBeside(Column other, TimeColumns time) {
        if (!variesFarLessThan(other)) {
            return false;
        }
        List<TableRow> rows =
                preview.rows().stream().filter(row -> row.isNumber(index)).toList();
        Stamp stamp = new Stamp();
        int moves = 0;
        for (int row = 1; row < rows.size(); row++) {
            TableRow before = rows.get(row - 1);
            TableRow now = rows.get(row);
            boolean isOtherInstrument = Math.abs(other.number(now) / other.number(before) - 1) > ONE_INSTRUMENT;
            boolean isSoonAfter = Math.abs(time.roughMicros(now, stamp) - time.roughMicros(before, stamp))
                    < InputLimits.MAX_GAP.toMinutes() * Stamp.MICROS_PER_MINUTE;
            moves += number(now) != number(before) && isSoonAfter && !isOtherInstrument ? 1 : 0;
        }
        // A market that never shuts starts its day between two ticks.
        return moves <= 1;
    }

    /** Tells whether the two hardly ever move against each other, as a wide bid and ask do not. */
    boolean movesLike(Column other) {
        List<TableRow> rows = preview.rows();
        int alike = 0;
        int opposed = 0;
        for (int row = 1; row < rows.size(); row++) {
            TableRow before = rows.get(row - 1);
            TableRow now = rows.get(row);
            double product = (number(now) - number(before)) * (other.number(now) - other.number(before));
            alike += product > 0 ? 1 : 0;
            opposed += product < 0 ? 1 : 0;
        }
        return 10 * opposed < alike;
    }

    private DoubleStream filledNumbers() {
        return preview.rows().stream()
                .mapToDouble(this::number)
                .filter(number -> Double.isFinite(number) && number != 0);
    }

    private Course findCourse() {
        double[] numbers = filledNumbers().toArray();
        long texts = preview.rows().stream()
                .filter(row -> !row.isNumber(index)
                        && !MISSING.matcher(row.field(index)).matches())
                .count();
        if (texts > numbers.length) {
            return Course.TEXT;
        }
        if (numbers.length == 0) {
            return Course.BLANK;
        }
        if (5 * Arrays.stream(numbers).filter(number -> number < 0).count() > numbers.length) {
            return Course.SIGNED;
        }
        int large = 0;
        boolean rises = false;
        boolean falls = false;
        for (int row = 1; row < numbers.length; row++) {
            double step = numbers[row] / numbers[row - 1] - 1;
            large += Math.abs(step) > SMALL_STEP ? 1 : 0;
            rises |= step > 0;
            falls |= step < 0;
        }
        if (5 * large > numbers.length - 1) {
            return Course.ERRATIC;
        }
        return (isWhole() ? rises && falls : rises || falls) ? Course.WANDERING : Course.STILL;
    }
}
