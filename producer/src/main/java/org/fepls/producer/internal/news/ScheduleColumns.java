package org.fepls.producer.internal.news;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;

/**
 * Where a calendar has what. A column that it lacks is {@link #NONE}.
 *
 * @param clock the time of day, if that stands apart from the date
 * @param place the currency or the country
 * @param topGrade the highest impact in the first rows, if those are numbers
 * @param lastSymbols the last column of symbols, which run on to the row's end if nothing else follows them
 * @param headerZone what a heading such as {@code Time (ET)} says, or nothing
 */
record ScheduleColumns(
        int date,
        int clock,
        int zone,
        int kind,
        int symbols,
        int lastSymbols,
        int place,
        int impact,
        double topGrade,
        String headerZone) {
    static final int NONE = -1;

    /** Best first, since a vendor's calendar has both an event and its type. */
    private static final List<String> KIND_NAMES = List.of(
            "kind",
            "event( name)?|ereignis",
            "title|name|release|indicator|news",
            "(event )?type|category|art",
            "description");

    private static final String CLOCK_NAMES = "(time|uhrzeit|zeit|heure|hora)( (?!zone).*)?";
    private static final String ZONE_NAMES = "(time ?)?zone|tz";
    private static final String SYMBOL_NAMES = "(symbol|ticker|instrument|pair)(e| ?s)?";
    private static final List<String> PLACE_NAMES =
            List.of("currency( code)?|cur+|ccy|währung", "country( code| name)?|region|economy|land");
    private static final String IMPACT_NAMES =
            "(event )?(impact|importance|imp|volatility|priority|relevance|wichtigkeit)( level)?";
    private static final Pattern ZONE_IN_HEADING = Pattern.compile("[(\\[](.+)[)\\]]|(?i)(?<![a-z])(utc|gmt)$");

    /** Finds the columns from the first row that has a date, the header before it, and the sample after it. */
    static Optional<ScheduleColumns> find(List<String> header, TableRow first, List<TableRow> sample) {
        int date = dateColumn(first);
        if (date == NONE) {
            return Optional.empty();
        }
        // A title is no header.
        List<String> names = header.size() > Math.max(1, date) ? header : List.of();
        Stamp stamp = new Stamp();
        List<TableRow> rows = Stream.concat(Stream.of(first), sample.stream().filter(row -> row.line() > first.line()))
                .toList();
        int clock =
                mostly(rows, (row, column) -> column != date && !stamp.read(row, column) && stamp.isClock(row, column));
        if (clock == NONE) {
            clock = firstOf(names.size(), column -> column != date && isNamed(names, column, CLOCK_NAMES));
        }
        int symbols = named(names, SYMBOL_NAMES);
        int place = placeColumn(names, rows, symbols);
        // One vendor's zone is a country.
        int zone = firstOf(
                names.size(),
                column -> isNamed(names, column, ZONE_NAMES)
                        && !holdsMostly(rows, column, (row, unused) -> Currencies.isPlainlyPlace(row.field(column))));
        int impact = names.isEmpty() && place != NONE
                ? mostly(
                        rows, (row, column) -> Impact.ofWords(row.field(column)).isPresent())
                : named(names, IMPACT_NAMES);
        List<Integer> taken = List.of(date, clock, zone, symbols, place, impact);
        int kind = KIND_NAMES.stream()
                .mapToInt(pattern -> named(names, pattern))
                .filter(column -> column != NONE && !taken.contains(column))
                .findFirst()
                .orElse(firstOf(
                        first.size(),
                        column -> !taken.contains(column) && !first.isEmpty(column) && !first.isNumber(column)));
        if (names.isEmpty() && place == NONE && kind > Math.max(date, clock)) {
            symbols = kind + 1;
        }
        int lastSymbols = symbols >= names.size() - 1 ? Integer.MAX_VALUE : symbols;
        return Optional.of(new ScheduleColumns(
                date,
                clock,
                zone,
                kind,
                symbols,
                lastSymbols,
                place,
                impact,
                topGrade(rows, impact),
                headerZone(names, Math.max(date, clock), Math.min(date, clock))));
    }

    private static int placeColumn(List<String> names, List<TableRow> rows, int symbols) {
        return PLACE_NAMES.stream()
                .mapToInt(pattern -> named(names, pattern))
                .filter(column -> column != NONE
                        && holdsMostly(
                                rows,
                                column,
                                (row, unused) ->
                                        Currencies.ofPlace(row.field(column)).isPresent()))
                .findFirst()
                .orElseGet(() -> mostly(
                        rows, (row, column) -> column != symbols && Currencies.isPlainlyPlace(row.field(column))));
    }

    private static double topGrade(List<TableRow> rows, int impact) {
        return rows.stream()
                .mapToDouble(row -> impact == NONE ? Double.NaN : Impact.gradeOf(row, impact))
                .filter(Double::isFinite)
                .max()
                .orElse(Double.NaN);
    }

    /** Returns the first column in which at least half of the fields that are filled pass the test. */
    private static int mostly(List<TableRow> rows, BiPredicate<TableRow, Integer> test) {
        return firstOf(rows.get(0).width(), column -> holdsMostly(rows, column, test));
    }

    private static boolean holdsMostly(List<TableRow> rows, int column, BiPredicate<TableRow, Integer> test) {
        long passed = rows.stream().filter(row -> test.test(row, column)).count();
        return passed > 0
                && 2 * passed
                        >= rows.stream().filter(row -> !row.isEmpty(column)).count();
    }

    /** A spreadsheet's count of days is taken last, since an id looks like one. */
    private static int dateColumn(TableRow row) {
        Stamp stamp = new Stamp();
        int written = firstOf(row.size(), column -> stamp.read(row, column) && stamp.form() != Stamp.Form.SERIAL);
        return written != NONE ? written : firstOf(row.size(), column -> stamp.read(row, column));
    }

    private static String headerZone(List<String> names, int... columns) {
        for (int column : columns) {
            Matcher zone = ZONE_IN_HEADING.matcher(column >= 0 && column < names.size() ? names.get(column) : "");
            if (zone.find()) {
                return zone.group(1) != null ? zone.group(1) : "UTC";
            }
        }
        return "";
    }

    private static int named(List<String> names, String pattern) {
        return firstOf(names.size(), column -> isNamed(names, column, pattern));
    }

    private static boolean isNamed(List<String> names, int column, String pattern) {
        return names.get(column)
                .toLowerCase(Locale.ROOT)
                .replaceAll("\\P{L}+", " ")
                .strip()
                .matches(pattern);
    }

    private static int firstOf(int columns, IntPredicate isWanted) {
        return IntStream.range(0, columns).filter(isWanted).findFirst().orElse(NONE);
    }
}
