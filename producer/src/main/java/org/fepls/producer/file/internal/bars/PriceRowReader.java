package org.fepls.producer.file.internal.bars;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import org.fepls.producer.InputException;
import org.fepls.producer.file.FileReport;
import org.fepls.producer.file.FileReport.Skipped;
import org.fepls.producer.file.Hints;
import org.fepls.producer.file.Values;
import org.fepls.producer.file.internal.bars.SkippedRows.Reason;
import org.fepls.producer.file.internal.columns.Heading;
import org.fepls.producer.file.internal.columns.Layout;
import org.fepls.producer.file.internal.columns.Preview;
import org.fepls.producer.file.internal.columns.PriceColumns;
import org.fepls.producer.file.internal.field.DecimalMark;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.split.Table;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one table of prices into a sink, in the order in which they stand. */
public final class PriceRowReader {
    private final Table table;
    private final Layout layout;

    private final SeriesIndex index;
    private final SkippedRows skipped;
    private final QuoteTimeline timeline;
    private final HiddenSymbols hiddenSymbols;
    private final Stamp stamp = new Stamp();
    private final PriceColumns[] prices;
    private final int lastPriceColumn;
    private final @Nullable WideRows wide;
    private final Set<PriceRange> belowZero = new HashSet<>();
    private final List<PriceRange> unadvised = new ArrayList<>();
    private long rows;

    /** The stem is what the file's name says of its symbol. */
    public PriceRowReader(Table table, Layout layout, String stem, QuoteSink sink, boolean isLive) {
        this.table = table;
        this.layout = layout;
        index = new SeriesIndex(table, layout, stem, sink);
        skipped = new SkippedRows(table.name());
        timeline = new QuoteTimeline(table.name(), layout, isLive, skipped);
        hiddenSymbols = new HiddenSymbols(table.name(), layout);
        prices = layout.prices().toArray(PriceColumns[]::new);
        lastPriceColumn = Collections.max(layout.priceColumns());
        wide = prices.length > 1 ? new WideRows(table, layout) : null;
        table.needOnly(layout.usedColumns());
    }

    /** Reads one row, and tells whether there was one. */
    public boolean readRow() {
        TableRow row = table.next();
        if (row == null) {
            return false;
        }
        if (row.line() >= layout.firstLine()) {
            read(row);
        }
        return true;
    }

    /** Settles what is in doubt from the rows so far, and refuses the file if they are not minute prices. */
    public void conclude() {
        skipped.requireMostlyReadable(rows);
        timeline.conclude();
    }

    /** Ends the file once all its rows are read, and tells how it was read. */
    public FileReport finish() {
        conclude();
        index.flush();
        List<Skipped> left = skipped.report();
        if (timeline.isEmpty()) {
            Skipped most = Collections.max(left, Comparator.comparingLong(Skipped::count));
            throw new InputException(table.name() + ", line "
                    + most.firstLines().get(0)
                    + ": no row can be used, and this is one with " + most.reason()
                    + ". Check the file, or name its columns with --time-column and --price-column."
                    + unadvised.stream()
                            .limit(1)
                            .map(range -> " " + range.advice())
                            .collect(Collectors.joining()));
        }
        Preview preview = layout.preview();
        return new FileReport(
                table.name(),
                table.format(),
                table.separator(),
                preview.rows().get(0).markOf(lastPriceColumn) == DecimalMark.COMMA,
                layout.time().columns().stream().map(preview::label).toList(),
                layout.priceColumns().stream().map(preview::label).toList(),
                layout.symbolColumn() < 0 ? null : preview.label(layout.symbolColumn()),
                layout.values(),
                timeline.localZone(),
                timeline.isNewestFirst(),
                rows,
                left);
    }

    /** Returns a sentence for each kind of row that has been left out. */
    public List<String> skippedRemarks() {
        return skipped.report().stream().map(SkippedRows::remark).toList();
    }

    /** Returns what has been taken for granted so far, each with the option that says otherwise. */
    public List<String> assumptions() {
        List<String> notes = new ArrayList<>(layout.assumptions());
        Hints hints = layout.hints();
        Heading priceHeading = layout.preview().heading(lastPriceColumn);
        boolean isHeadedUtc = layout.preview().heading(layout.time().date()).has(Heading.Word.UTC);
        if (timeline.localZone() != null && hints.zone() == null && !isHeadedUtc) {
            notes.add("the stamps have no zone, and are taken as UTC. If they are local, give --zone.");
        }
        if (timeline.localZone() == null && hints.zone() != null) {
            notes.add("the stamps carry their own zone, so --zone is not needed.");
        }
        if (timeline.hasAssumedDayFirst()) {
            notes.add("the dates have dots, and are taken as day first. If they are not, give --date-order.");
        }
        if (hints.values() == null && layout.values() == Values.LOG_RETURNS && !priceHeading.has(Heading.Word.LOG)) {
            notes.add("the numbers are taken as log returns. If they are not, give --values.");
        }
        return notes;
    }

    /** Returns what to do about the symbols whose prices have gone below zero since the last call. */
    public List<String> takeAdvice() {
        List<String> advice = unadvised.stream().map(PriceRange::advice).toList();
        unadvised.clear();
        return advice;
    }

    private void read(TableRow row) {
        if (!layout.time().read(row, stamp)) {
            if (!(wide == null ? isHeaderAgain(row) : wide.isHeaderAgain(row))) {
                rows++;
                skipped.addUnreadable(Reason.BAD_TIME, row, layout.time().date());
            }
            return;
        }
        rows++;
        if (isMisshapen(row) || (wide != null && wide.isCutShort(row))) {
            skipped.addUnreadable(Reason.BAD_WIDTH, row, row.size() - 1);
            return;
        }
        boolean isBlank = true;
        for (PriceColumns price : prices) {
            // A ticker that did not trade in this minute is no fault of the row.
            if (wide == null || !price.isBlank(row)) {
                isBlank = false;
                read(row, price);
            }
        }
        if (isBlank) {
            skipped.add(Reason.NO_PRICE, row.line());
        }
    }

    private void read(TableRow row, PriceColumns price) {
        Series quoted = price.isQuote(row) && !timeline.isNewestFirst() ? index.of(row, price) : null;
        double number =
                quoted == null || quoted.equals(Series.SPREAD) ? price.read(row) : price.read(row, quoted.sides());

        if (Double.isNaN(number) && price.isUnreadable(row)) {
            skipped.addUnreadable(Reason.BAD_PRICE, row, price.first());
            return;
        }
        skipped.noteReadable();
        boolean isPrice = layout.values() == Values.PRICES;
        // A blank return is a bar all the same, as the first of a file is.
        if (Double.isInfinite(number) || (isPrice && Double.isNaN(number))) {
            skipped.add(Reason.NO_PRICE, row.line());
            return;
        }
        Series series = index.of(row, price);
        if (series == null || series.equals(Series.SPREAD)) {
            skipped.add(series == null ? Reason.NO_SYMBOL : Reason.SPREAD, row.line());
            return;
        }
        double value = priceOrLogReturn(isPrice ? series.range().shifted(number) : number);
        if (Double.isNaN(value) && !Double.isNaN(number)) {
            skipped.add(Reason.NOT_POSITIVE, row.line());
            // A price of just 0 mostly stands for none.
            if (isPrice && number < 0 && belowZero.add(series.range())) {
                unadvised.add(series.range());
            }
        } else {
            hiddenSymbols.see(row, stamp, series, value);
            timeline.add(row, layout.time().date(), stamp, series, value);
        }
    }

    /** Returns NaN if the number cannot stand for one. */
    private double priceOrLogReturn(double number) {
        double value = switch (layout.values()) {
            case PRICES -> number > 0 ? number : Double.NaN;
            case LOG_RETURNS -> number;
            case SIMPLE_RETURNS -> StrictMath.log1p(number);
            case PERCENT_RETURNS -> StrictMath.log1p(number / 100);
        };
        return Double.isFinite(value) ? value : Double.NaN;
    }

    /** With a field too many the price may have moved, and a row that ends early in its price may have lost digits. */
    private boolean isMisshapen(TableRow row) {
        Preview preview = layout.preview();
        return row.size() > preview.columnCount()
                || (row.width() < preview.width() && row.width() == lastPriceColumn + 1);
    }

    /** Files that were joined repeat their header, which is harmless unless the price has moved to another column. */
    private boolean isHeaderAgain(TableRow row) {
        TableRow header = layout.preview().header();
        if (header == null || header.isEmpty(lastPriceColumn)) {
            return false;
        }
        List<String> fields = row.fields().stream()
                .map(field -> field.toLowerCase(Locale.ROOT))
                .toList();
        String priceName = header.field(lastPriceColumn).toLowerCase(Locale.ROOT);
        if (fields.contains(priceName) && !row.field(lastPriceColumn).equalsIgnoreCase(priceName)) {
            throw new InputException(table.name() + ", line " + row.line()
                    + ": a second header, with its columns in another order. Split the file here.");
        }
        return fields.contains(priceName);
    }
}
