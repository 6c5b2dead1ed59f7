package org.fepls.producer.internal.news;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.fepls.display.Text;
import org.fepls.producer.InputException;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.field.WrittenDate;
import org.fepls.producer.file.internal.field.WrittenTime;
import org.fepls.producer.file.internal.field.ZoneNames;
import org.fepls.producer.file.internal.split.Table;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into releases. */
final class ScheduleReader {
    private static final int MAX_ROWS = 200_000;
    private static final int MAX_KINDS = 2_000;
    private static final int MAX_KIND_CHARS = 120;
    private static final int MAX_ROWS_BEFORE_DATA = 100;
    private static final int BARE_CLOCK_DIGITS = 4;
    private static final String EXAMPLE = "A row is a time and a kind, such as 2024-03-08T13:30:00Z,us-payrolls.";

    /** Vendors write "All day", "Tentative", "Day 2", "Feb Data" or "10th-15th" in place of a time. */
    private static final Pattern NO_SET_TIME =
            Pattern.compile("\\D+|\\p{L}{2}[^:]*|\\d+(st|nd|rd|th)\\b.*|\\d+ ?\\p{L}{4}[^:]*");

    private static final Pattern DATE_AND_WORDS = Pattern.compile("\\d+[-/.]\\d+[-/.]\\d+,? \\p{L}{3}[^:]*");

    /** The period that a release is about, which would make each of a series a kind of its own. */
    private static final Pattern PERIOD =
            Pattern.compile("(?<=.) \\((Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec|Q[1-4])\\)$");

    private final Table table;
    private final @Nullable ZoneId givenZone;
    private final Stamp stamp = new Stamp();
    private final List<Written> rows = new ArrayList<>();
    private final List<WrittenDate> dates = new ArrayList<>();

    /** Each kind's first spelling, so that {@code Fed} and {@code FED} are one. */
    private final Map<String, String> kinds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final List<Long> untimedLines = new ArrayList<>();
    private boolean hasAssumedZone;

    /** The date of the row before, and its time unless it had none. */
    private @Nullable WrittenDate lastDate;

    private @Nullable WrittenTime lastTime;
    private int lowImpactCount;
    private int carriedCount;

    /** A release whose date may still be read in several ways. */
    private record Written(
            WrittenTime time,
            String kind,
            Set<String> symbols,
            @Nullable String currency,
            Impact impact) {}

    ScheduleReader(Table table, @Nullable ZoneId givenZone) {
        this.table = table;
        this.givenZone = givenZone;
    }

    List<Release> read(@Nullable DateOrder givenOrder, Consumer<String> remarks) {
        ScheduleColumns columns = null;
        List<String> header = List.of();
        int count = 0;
        for (TableRow row = table.next(); row != null; row = table.next()) {
            if (++count > MAX_ROWS) {
                throw fault(
                        row,
                        "a calendar has at most " + Text.count(MAX_ROWS, "row") + ". Keep the releases that matter.");
            }
            if (row.field(0).startsWith("#") && row.hasDigit(0)) {
                continue;
            }
            if (row.fields().stream()
                    .limit(2)
                    .anyMatch(field -> DATE_AND_WORDS.matcher(field).matches())) {
                untimedLines.add(row.line());
                continue;
            }
            if (columns == null) {
                columns = ScheduleColumns.find(header, row, table.sample()).orElse(null);
            }
            if (columns != null) {
                add(row, columns, header);
            } else if (count > MAX_ROWS_BEFORE_DATA || (row.size() > 1 && Character.isDigit(row.text()[0]))) {
                throw notATime(row, 0);
            } else {
                header = row.fields();
            }
        }
        if (columns == null && count != 1) {
            throw new InputException(table.name() + ": no row has a time. " + EXAMPLE);
        }
        remark(remarks);
        return releases(WrittenDate.soleOrder(dates, givenOrder, table.name()));
    }

    /** Several countries have a release named CPI, and those are not one kind. */
    private List<Release> releases(DateOrder order) {
        Map<String, Set<String>> currencies = new HashMap<>();
        rows.stream()
                .filter(row -> row.currency != null)
                .forEach(row -> currencies
                        .computeIfAbsent(row.kind, unused -> new HashSet<>())
                        .add(row.currency));
        return rows.stream()
                .map(row -> {
                    boolean isShared = row.currency != null
                            && currencies.getOrDefault(row.kind, Set.of()).size() > 1;
                    return new Release(
                            row.time.in(order),
                            (isShared ? row.currency + " " : "") + row.kind,
                            row.symbols,
                            row.currency,
                            row.impact);
                })
                .toList();
    }

    private void add(TableRow row, ScheduleColumns columns, List<String> header) {
        if (row.field(0).startsWith("#")
                || row.field(0).startsWith("```")
                || row.fields().equals(header)) {
            return;
        }
        WrittenTime time = time(row, columns);
        lastTime = time;
        Impact impact = columns.impact() == ScheduleColumns.NONE
                ? Impact.MEDIUM
                : Impact.of(row, columns.impact(), columns.topGrade());
        if (time == null) {
            untimedLines.add(row.line());
        } else if (impact == Impact.LOW) {
            lowImpactCount++;
        } else {
            String currency = Currencies.ofPlace(field(row, columns.place())).orElse(null);
            rows.add(new Written(time, kind(row, columns), symbols(row, columns), currency, impact));
        }
    }

    /** Returns null if there is no set time. Calendars leave a date or a time blank if it is that of the row before. */
    private @Nullable WrittenTime time(TableRow row, ScheduleColumns columns) {
        boolean hasClockColumn = columns.clock() != ScheduleColumns.NONE;
        WrittenDate date = lastDate;
        if (date == null || !hasClockColumn || !row.isEmpty(columns.date())) {
            if (!stamp.read(row, columns.date())) {
                throw notATime(row, columns.date());
            }
            date = stamp.date();
            dates.add(date);
        }
        lastDate = date;
        if (hasClockColumn) {
            if (row.isEmpty(columns.clock())) {
                boolean isCarried = lastTime != null && lastTime.date().equals(date);
                carriedCount += isCarried ? 1 : 0;
                return isCarried ? lastTime : null;
            }
            if (NO_SET_TIME.matcher(row.field(columns.clock())).matches()) {
                return null;
            }
            if (!stamp.readClock(row, columns.clock(), BARE_CLOCK_DIGITS)) {
                throw notATime(row, columns.clock());
            }
        }
        if (!stamp.hasClock()) {
            throw fault(row, "the release has no time of day. " + EXAMPLE);
        }
        return new WrittenTime(date, stamp.microOfDay(), zone(row, columns));
    }

    private ZoneId zone(TableRow row, ScheduleColumns columns) {
        if (stamp.offset() != null) {
            return stamp.offset();
        }
        String name = requireNonNullElse(stamp.zoneName(), field(row, columns.zone()));
        if (!name.isEmpty()) {
            return ZoneNames.of(name, givenZone)
                    .orElseThrow(() -> fault(
                            row,
                            "the zone '" + Excerpt.of(name) + "' is unknown, or has several meanings."
                                    + " Give --events-zone a place such as America/Chicago."));
        }
        Optional<ZoneId> ofHeader = ZoneNames.of(columns.headerZone(), null);
        hasAssumedZone |= ofHeader.isEmpty();
        return ofHeader.orElse(assumedZone());
    }

    private ZoneId assumedZone() {
        return requireNonNullElse(givenZone, ZoneId.of("UTC"));
    }

    private String kind(TableRow row, ScheduleColumns columns) {
        String kind = Text.plain(PERIOD.matcher(field(row, columns.kind()).replaceAll("[\\s\\p{Z}]+", " "))
                .replaceFirst(""));
        if (kind.isEmpty()) {
            throw fault(row, "the release has no kind. " + EXAMPLE);
        }
        if (kind.length() > MAX_KIND_CHARS) {
            throw fault(row, "a kind has at most " + MAX_KIND_CHARS + " characters. Give it a short name.");
        }
        String spelling = kinds.computeIfAbsent(kind, first -> first);
        if (kinds.size() > MAX_KINDS) {
            throw fault(
                    row,
                    "a calendar has at most " + Text.count(MAX_KINDS, "kind")
                            + ". Give all releases of a series the same kind.");
        }
        return spelling;
    }

    private static Set<String> symbols(TableRow row, ScheduleColumns columns) {
        if (columns.symbols() == ScheduleColumns.NONE) {
            return Set.of();
        }
        Set<String> symbols = new HashSet<>();
        for (int column = columns.symbols(); column <= Math.min(columns.lastSymbols(), row.size()); column++) {
            for (String item : Text.nameKey(row.field(column)).split("[,;|]", -1)) {
                // A space may part two symbols, or lie within one.
                symbols.add(item.strip());
                symbols.addAll(List.of(item.split("\\s+", -1)));
            }
        }
        symbols.remove("");
        return symbols.contains("*") ? Set.of() : Set.copyOf(symbols);
    }

    private void remark(Consumer<String> remarks) {
        if (hasAssumedZone) {
            remarks.accept(table.name() + ": times without a zone are read as " + assumedZone()
                    + ". --events-zone changes that.");
        }
        if (lowImpactCount > 0) {
            remarks.accept(table.name() + ": left out " + Text.count(lowImpactCount, "release") + " of low impact.");
        }
        if (carriedCount > 0) {
            remarks.accept(table.name() + ": took the time of the row before for " + Text.count(carriedCount, "release")
                    + " with a blank one.");
        }
        if (!untimedLines.isEmpty()) {
            remarks.accept(table.name() + ": left out " + Text.count(untimedLines.size(), "release")
                    + " with no set time, the first on line " + untimedLines.get(0) + ".");
        }
    }

    private static String field(TableRow row, int column) {
        return column == ScheduleColumns.NONE ? "" : row.field(column);
    }

    private InputException notATime(TableRow row, int column) {
        return fault(row, "'" + Excerpt.of(row.field(column)) + "' is not a time. " + EXAMPLE);
    }

    private InputException fault(TableRow row, String problem) {
        return new InputException(table.name() + ", line " + row.line() + ": " + problem);
    }
}
