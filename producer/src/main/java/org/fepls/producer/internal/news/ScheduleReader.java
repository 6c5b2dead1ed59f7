package org.fepls.producer.internal.news;

import static java.util.Objects.requireNonNullElse;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.fepls.display.Text;
import org.fepls.producer.InputException;
import org.fepls.producer.file.DateOrder;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.field.WrittenDate;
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

    private final Table table;
    private final @Nullable ZoneId givenZone;
    private final Stamp stamp = new Stamp();
    private final List<Written> rows = new ArrayList<>();

    /** Each kind's first spelling, so that {@code Fed} and {@code FED} are one. */
    private final Map<String, String> kinds = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    private final List<Long> untimedLines = new ArrayList<>();
    private boolean hasAssumedZone;

    /** A release whose date may still be read in several ways. */
    private record Written(WrittenDate date, long microOfDay, ZoneId zone, String kind, Set<String> symbols) {
        Release release(DateOrder order) {
            LocalDateTime local =
                    LocalDate.ofEpochDay(date.epochDay(order)).atStartOfDay().plusNanos(1000 * microOfDay);
            return new Release(local.atZone(zone).toInstant(), kind, symbols);
        }
    }

    ScheduleReader(Table table, @Nullable ZoneId givenZone) {
        this.table = table;
        this.givenZone = givenZone;
    }

    List<Release> read(Consumer<String> remarks) {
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
            if (columns == null) {
                columns = ScheduleColumns.find(header, row).orElse(null);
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
        DateOrder order = WrittenDate.soleOrder(rows.stream().map(Written::date).toList(), null, table.name());
        return rows.stream().map(row -> row.release(order)).toList();
    }

    private void add(TableRow row, ScheduleColumns columns, List<String> header) {
        if (row.field(0).startsWith("#")
                || row.field(0).startsWith("```")
                || row.fields().equals(header)) {
            return;
        }
        if (!stamp.read(row, columns.date())) {
            throw notATime(row, columns.date());
        }
        WrittenDate date = stamp.date();
        if (columns.clock() != ScheduleColumns.NONE) {
            // Vendors write "All day" or "Tentative".
            if (!row.isEmpty(columns.clock()) && !row.hasDigit(columns.clock())) {
                untimedLines.add(row.line());
                return;
            }
            if (!stamp.readClock(row, columns.clock(), BARE_CLOCK_DIGITS)) {
                throw notATime(row, columns.clock());
            }
        }
        if (!stamp.hasClock()) {
            throw fault(row, "the release has no time of day. " + EXAMPLE);
        }
        rows.add(new Written(date, stamp.microOfDay(), zone(row, columns), kind(row, columns), symbols(row, columns)));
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
        String kind = Text.plain(field(row, columns.kind()).replaceAll("[\\s\\p{Z}]+", " "));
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
            for (String item : Release.folded(row.field(column)).split("[,;|]", -1)) {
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
