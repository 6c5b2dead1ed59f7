package org.fepls.producer.file.internal.columns;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.internal.Candidates;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.columns.Heading.Word;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.Stamp.Form;
import org.fepls.producer.file.internal.field.TableRow;
import org.jspecify.annotations.Nullable;

/** Finds the columns that give a row's time. */
final class TimeFinder {
    private static final Pattern ROUNDED = Pattern.compile("\\d([.,]\\d{0,5})?[eE].*");
    private static final int MINUTES_PER_DAY = 1440;
    private static final double MILLIS_AT_2000 = 946_684_800_000.0;

    private final Preview preview;
    private final Stamp stamp = new Stamp();

    TimeFinder(Preview preview) {
        this.preview = preview;
    }

    /** Returns the columns that the user named, or else the best that there are. */
    TimeColumns find(@Nullable String named) {
        List<TimeColumns> candidates = named == null ? candidates() : List.of(named(named));
        candidates = Candidates.prefer(candidates, time -> time.form() != Form.SCIENTIFIC || !isRounded(time));
        candidates = Candidates.prefer(candidates, this::hasClock);
        candidates = Candidates.prefer(candidates, this::varies);
        candidates = Candidates.prefer(
                candidates,
                time -> time.form() == Form.TEXT
                        || heading(time).isTime()
                        || heading(time).text().isEmpty());
        candidates = Candidates.prefer(candidates, time -> time.form() != Form.EPOCH || !isCounter(time));
        if (candidates.stream()
                .allMatch(time ->
                        time.form() == Form.EPOCH && heading(time).text().isEmpty())) {
            candidates = Candidates.prefer(candidates, this::isFinerThanSeconds);
        }
        TimeColumns best = candidates.stream()
                .min(Comparator.comparing(this::isEnd).thenComparing(time -> !isUniversal(time)))
                .orElseThrow(
                        () -> preview.refusal("no column holds a date with a time of day, such as 2024-03-13 09:30."
                                + " If one does, name it with --time-column: "
                                + preview.list(preview.columns())
                                + "."));
        if (best.form() == Form.SCIENTIFIC && isRounded(best)) {
            throw preview.refusal("a spreadsheet has rounded the stamps to the likes of " + first(best)
                    + ", and their minutes are lost. Use the file as it was before it was saved so.");
        }
        if (!hasClock(best)) {
            throw preview.refusal("stamps such as " + first(best) + " have no time of day. Daily bars are too coarse:"
                    + " give one-minute bars. If the time has a column of its own, give --time-column DATE,TIME.");
        }
        if (candidates.stream().allMatch(other -> agree(best, other))) {
            return best;
        }
        List<TimeColumns> plain =
                candidates.stream().filter(time -> heading(time).isPlain()).toList();
        if (plain.size() == 1) {
            return plain.get(0);
        }
        throw preview.refusal("several columns hold times, and they differ. Name the bars' own with --time-column: "
                + preview.list(candidates.stream()
                        .map(time -> preview.column(time.date()))
                        .toList()) + ".");
    }

    private TimeColumns named(String value) {
        List<Integer> columns = preview.named("--time-column", value);
        int column = columns.get(0);
        Optional<TimeColumns> found = formOf(column, true)
                .map(form -> columns.size() == 1 ? withAnyClock(column, form) : withClock(column, columns.get(1), form))
                .or(() -> candidates().stream()
                        .filter(time -> time.clock() == column)
                        .findFirst());
        return found.filter(time -> preview.mostRows(row -> time.read(row, stamp)))
                .orElseThrow(() ->
                        preview.refusal("'" + Excerpt.of(preview.rows().get(0).field(column))
                                + "' is not a stamp such as 2024-03-13 09:30. Check --time-column."));
    }

    private List<TimeColumns> candidates() {
        return preview.columns().stream()
                .map(Column::index)
                .flatMap(column ->
                        formOf(column, preview.heading(column).isTime())
                                .map(form -> withAnyClock(column, form))
                                .stream())
                .toList();
    }

    /** Many a number could be a stamp, so it must be named as one, or else move as time does. */
    private Optional<Form> formOf(int column, boolean isNamed) {
        if (preview.mostRows(row -> stamp.read(row, column) && stamp.form() == Form.TEXT)) {
            return Optional.of(Form.TEXT);
        }
        if (!isNamed && (preview.heading(column).hasAny(Word.OTHER, Word.CLOSE, Word.RANGE) || !creeps(column))) {
            return Optional.empty();
        }
        if (preview.mostRows(row -> stamp.read(row, column) && stamp.form() == Form.EPOCH)) {
            return Optional.of(Form.EPOCH);
        }
        if (preview.mostRows(row -> stamp.readScientific(row, column))) {
            return Optional.of(Form.SCIENTIFIC);
        }
        return isNamed && preview.mostRows(row -> stamp.read(row, column))
                ? Optional.of(Form.SERIAL)
                : Optional.empty();
    }

    /** Tells whether most of the numbers, taken as epoch stamps, are within a year of the first or the middle one. */
    private boolean creeps(int column) {
        ToDoubleFunction<TableRow> day =
                row -> stamp.readScientific(row, column) ? (double) stamp.date().epochDay(DateOrder.YMD) : Double.NaN;
        List<TableRow> rows = preview.rows();
        return Stream.of(0, rows.size() / 2)
                .map(index -> day.applyAsDouble(rows.get(index)))
                .anyMatch(anchor -> preview.mostRows(row -> Math.abs(day.applyAsDouble(row) - anchor) <= 366));
    }

    /** The numbers of trades can look like epoch seconds, but they lie in the future or go up by one with each row. */
    private boolean isCounter(TimeColumns time) {
        long tomorrow = LocalDate.now(ZoneOffset.UTC).toEpochDay() + 1;
        if (preview.mostRows(row -> time.read(row, stamp) && stamp.date().epochDay(DateOrder.YMD) > tomorrow)) {
            return true;
        }
        double[] numbers = preview.rows().stream()
                .mapToDouble(row -> row.number(time.date()))
                .sorted()
                .toArray();
        return numbers[numbers.length - 1] - numbers[0] == numbers.length - 1;
    }

    /** No market has had so many trades that their numbers pass for this century's milliseconds. */
    private boolean isFinerThanSeconds(TimeColumns time) {
        return preview.mostRows(row -> row.number(time.date()) >= MILLIS_AT_2000);
    }

    private TimeColumns withAnyClock(int date, Form form) {
        TimeColumns alone = new TimeColumns(date, -1, 0, form);
        if (preview.rows().stream().anyMatch(row -> alone.read(row, stamp) && stamp.microOfDay() != 0)) {
            return alone;
        }
        // Digits beside a date are a time only if the date repeats. Otherwise they are a day's price.
        boolean repeats =
                preview.rows().stream().map(row -> row.field(date)).distinct().count()
                        < preview.rows().size();
        return preview.columnsBeside(List.of(date)).stream()
                .filter(clock -> preview.mostRows(row -> stamp.isClock(row, clock.index()))
                        || clock.heading().isTime()
                        || (clock.index() == date + 1
                                && repeats
                                && !clock.heading().isKnown()
                                && clock.isBare()))
                .sorted(Comparator.comparing(Column::isBare).thenComparing(clock -> clock.index() != date + 1))
                .map(clock -> withClock(date, clock.index(), form))
                .filter(time -> preview.mostRows(row -> time.read(row, stamp)))
                .findFirst()
                .orElse(alone);
    }

    /** A spreadsheet drops leading zeros, so 100 is 01:00 among times like 159, and 00:01:00 among those like 5900. */
    private TimeColumns withClock(int date, int clock, Form form) {
        if (!preview.column(clock).isBare()) {
            return new TimeColumns(date, clock, 0, form);
        }
        int longest = preview.rows().stream()
                .mapToInt(row -> row.field(clock).length())
                .max()
                .orElse(0);
        boolean hasSeconds = longest > 4
                || (preview.rows().size() > 2 && preview.rows().stream().noneMatch(row -> row.number(clock) % 100 > 0));
        return new TimeColumns(date, clock, longest > 6 ? 9 : hasSeconds ? 6 : 4, form);
    }

    private boolean hasClock(TimeColumns time) {
        return preview.rows().stream().anyMatch(row -> time.read(row, stamp) && stamp.hasClock());
    }

    private boolean varies(TimeColumns time) {
        return preview.rows().stream()
                        .map(row -> minuteOfDay(time, row))
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
    }

    private boolean isRounded(TimeColumns time) {
        return preview.mostRows(row -> ROUNDED.matcher(row.field(time.date())).matches());
    }

    private boolean isEnd(TimeColumns time) {
        return heading(time).hasAny(Word.CLOSE, Word.END);
    }

    private boolean isUniversal(TimeColumns time) {
        return heading(time).has(Word.UTC) || preview.mostRows(row -> time.read(row, stamp) && stamp.offset() != null);
    }

    /** Tells whether the other columns give the same moment, the bar's end, or the local time of a universal one. */
    private boolean agree(TimeColumns best, TimeColumns other) {
        if (best.equals(other)) {
            return true;
        }
        Function<TableRow, Integer> lead =
                row -> Math.floorMod(minuteOfDay(other, row) - minuteOfDay(best, row), MINUTES_PER_DAY);
        int usual = Candidates.commonest(preview.rows().stream().map(lead).toList());
        return preview.mostRows(row -> lead.apply(row) == usual) && (usual <= 1 || isEnd(other) || isUniversal(best));
    }

    private int minuteOfDay(TimeColumns time, TableRow row) {
        return time.read(row, stamp) ? (int) (stamp.microOfDay() / Stamp.MICROS_PER_MINUTE) : -1;
    }

    private Heading heading(TimeColumns time) {
        return preview.heading(time.date());
    }

    private String first(TimeColumns time) {
        return preview.rows().get(0).field(time.date());
    }
}
