package org.fepls.producer.file.internal.bars;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fepls.producer.InputException;
import org.fepls.producer.file.MarketHints;
import org.fepls.producer.file.internal.Contracts;
import org.fepls.producer.file.internal.Excerpt;
import org.fepls.producer.file.internal.columns.Layout;
import org.fepls.producer.file.internal.columns.PriceColumns;
import org.fepls.producer.file.internal.decode.Encoding;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.split.Table;
import org.jspecify.annotations.Nullable;

/** Finds the series that a row's price belongs to: by the user's word, the table's own, or the file's name. */
final class SeriesIndex {
    private final Table table;
    private final Layout layout;
    private final @Nullable String given;
    private final String stem;
    private final QuoteSink sink;
    private final Map<Label, Series> byLabel = new HashMap<>();
    private final Map<String, PriceRange> ranges = new HashMap<>();
    private final Map<Label, Series> byInstrument = new LinkedHashMap<>();
    private @Nullable Series last;
    private char[] lastText = {};
    private char[] lastContract = {};
    private @Nullable String firstJoined;

    /** What a row says of its instrument. The contract is empty if it names none. */
    private record Label(String text, String contract) {}

    SeriesIndex(Table table, Layout layout, String stem, QuoteSink sink) {
        this.table = table;
        this.layout = layout;
        this.given = layout.hints().symbol();
        this.stem = stem;
        this.sink = sink;
    }

    /** Returns the series, or null if the row's symbol is blank. */
    @Nullable
    Series of(TableRow row, PriceColumns price) {
        int column = layout.symbolColumn();
        int contractColumn = layout.contractColumn();
        if (price.ticker() != null) {
            return named(new Label(price.ticker(), ""), row);
        }
        if (last != null
                && (column < 0 || row.holds(column, lastText))
                && (contractColumn < 0 || row.holds(contractColumn, lastContract))) {
            return last;
        }
        if (column >= 0 && row.isEmpty(column)) {
            return given == null ? null : last;
        }
        String text = column < 0 ? stem : row.field(column);
        String contract = contractColumn < 0 ? "" : row.field(contractColumn);
        lastText = text.toCharArray();
        lastContract = contract.toCharArray();
        last = named(new Label(text, contract), row);
        return last;
    }

    void flush() {
        byInstrument.values().forEach(Series::flush);
    }

    private Series named(Label label, TableRow row) {
        return byLabel.computeIfAbsent(label, unused -> open(label, table.name() + ", line " + row.line()));
    }

    private Series open(Label label, String place) {
        String text = label.text();
        if (given == null && !text.equals(stem) && Encoding.isGarbled(text, table.charset())) {
            throw new InputException(place + ": the symbol is in an encoding that the file does not name."
                    + " Save the file as UTF-8, or give the symbol with --symbol.");
        }
        String symbol = given == null ? Normalizer.normalize(text, Normalizer.Form.NFC) : given;
        MarketHints market = layout.market();
        double offset = market.priceOffsetBySymbol().getOrDefault(symbol, market.priceOffset());
        PriceRange range = ranges.computeIfAbsent(symbol, unused -> new PriceRange(symbol, offset));
        String contract = contractOf(label);
        // A spread is left out from among contracts, but may itself be the one instrument of a file.
        boolean isAmongContracts = given == null ? !Contracts.isSpread(text) : hasOutrights();
        if (isAmongContracts && (Contracts.isSpread(text) || Contracts.isSpread(label.contract()))) {
            return Series.SPREAD;
        }
        if (given != null) {
            requireJoinable(text, place);
        }
        return byInstrument.computeIfAbsent(
                new Label(symbol, Objects.toString(contract, "")),
                unused -> new Series(range, sink.open(symbol, contract, layout.values(), place)));
    }

    private @Nullable String contractOf(Label label) {
        if (!label.contract().isEmpty()) {
            return label.contract().equals(label.text()) && given == null ? null : label.contract();
        }
        boolean isContract = layout.symbolColumn() < 0
                ? Contracts.namesFile(label.text())
                : Contracts.futureOf(label.text()).isPresent();
        return given != null && isContract ? label.text() : null;
    }

    private boolean hasOutrights() {
        int column = layout.contractColumn() >= 0 && layout.symbolColumn() < 0
                ? layout.contractColumn()
                : layout.symbolColumn();
        return column >= 0
                && (firstJoined != null
                        || layout.preview().rows().stream().anyMatch(row -> !Contracts.isSpread(row.field(column))));
    }

    /** Refuses a second name under {@code --symbol}, unless both are contracts of one future. */
    private void requireJoinable(String text, String place) {
        if (firstJoined == null) {
            firstJoined = text;
        }
        Optional<String> future = Contracts.futureOf(text);
        boolean isOneFuture = future.equals(Contracts.futureOf(firstJoined))
                && (future.isPresent()
                        || (layout.contractColumn() >= 0
                                && layout.contractColumn() == layout.symbolColumn()
                                && text.chars().anyMatch(Character::isDigit)));
        if (!text.equals(firstJoined) && !isOneFuture) {
            throw new InputException(place + ": --symbol would make one series of " + Excerpt.of(firstJoined) + " and "
                    + Excerpt.of(text) + ". Leave it out, and choose among the file's symbols with --pair.");
        }
    }
}
