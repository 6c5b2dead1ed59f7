package org.fepls.producer.file;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.fepls.producer.InputException;
import org.fepls.producer.Prices;
import org.fepls.producer.file.internal.Remarks;
import org.fepls.producer.file.internal.bars.PriceRowReader;
import org.fepls.producer.file.internal.columns.Layout;
import org.fepls.producer.file.internal.columns.Preview;
import org.fepls.producer.file.internal.merge.OrderedJobs;
import org.fepls.producer.file.internal.merge.PipedPrices;
import org.fepls.producer.file.internal.merge.QuoteRelay;
import org.fepls.producer.file.internal.merge.QuoteSorter;
import org.fepls.producer.file.internal.merge.SymbolTable;
import org.fepls.producer.file.internal.open.DatedNames;
import org.fepls.producer.file.internal.open.Source;
import org.fepls.producer.file.internal.open.Sources;
import org.fepls.producer.file.internal.split.Table;
import org.fepls.producer.internal.live.MinuteClosing;
import org.jspecify.annotations.Nullable;

/**
 * Price files in any layout, read as one series for each symbol. They are read to their end before the first bar is
 * given out: only then is it known that no earlier row follows, and that none of them will be refused.
 */
public final class PriceFiles {
    private final Hints hints;
    private final MarketHints market;
    private final Consumer<String> listener;
    private final Remarks remarks = new Remarks();
    private final Sources sources;
    private final SymbolTable symbols;
    private final QuoteSorter sorter;
    private final List<FileSpan> spans = new ArrayList<>();

    /**
     * Finds the files.
     *
     * @param paths files, folders, archives, and {@code -} for standard input
     * @param listener hears, a sentence at a time, what was assumed and what was skipped
     */
    public PriceFiles(List<Path> paths, Hints hints, Consumer<String> listener) {
        this(paths, hints, MarketHints.NONE, listener);
    }

    /** Finds the files of a market that needs hints of its own. */
    public PriceFiles(List<Path> paths, Hints hints, MarketHints market, Consumer<String> listener) {
        this(paths, hints, market, listener, new QuoteSorter());
    }

    PriceFiles(List<Path> paths, Hints hints, MarketHints market, Consumer<String> listener, QuoteSorter sorter) {
        this.hints = hints;
        this.market = market;
        this.listener = listener;
        this.sorter = sorter;
        symbols = new SymbolTable(market.splits());
        sources = new Sources(paths, remarks);
    }

    /** Reads files that need no hint. Without a symbol, each file's symbol column or name gives its own. */
    public static Prices open(List<Path> paths, @Nullable String symbol) {
        return new PriceFiles(paths, Hints.ofSymbol(symbol), remark -> {}).read();
    }

    /** Reads all the files, one on each core, and returns their bars in time order. */
    public Prices read() {
        return sort(sources.all().stream()
                .<OrderedJobs.Job>map(source -> gatherer -> open(source, gatherer))
                .toList());
    }

    /** Like {@link #read}, except that a lone pipe in time order gives each bar as soon as its minute has closed. */
    public Prices follow() {
        return follow(MinuteClosing.USUAL_DELAY);
    }

    /** Follows a pipe whose prices may come up to the given time after their minute's end. */
    public Prices follow(Duration closeDelay) {
        Source source = sources.all().get(0);
        if (sources.all().size() > 1 || !source.isPipe()) {
            return read();
        }
        Table table = Table.open(source, Preview::hasData);
        try {
            Layout layout = Layout.of(table, hints, market);
            if (hints.symbol() == null
                    && layout.symbolColumn() < 0
                    && layout.prices().size() == 1) {
                throw new InputException(source.name() + ": it has no symbol column. Name its symbol with --symbol.");
            }
            if (layout.order().isMostlyRising() && !table.hasEnded()) {
                return new PipedPrices(table, layout, source.stem(), closeDelay, listener);
            }
            return sort(List.of(gatherer -> load(source, table, layout, gatherer)));
        } catch (RuntimeException e) {
            table.close();
            throw e;
        }
    }

    /** Returns the share read so far, from 0 to 1. It may be called from any thread. */
    public double progress() {
        return sources.progress();
    }

    /** Returns how each file was read. */
    public List<FileReport> reports() {
        return spans.stream().map(FileSpan::report).toList();
    }

    /** Returns the times that each file covers. */
    public List<FileSpan> spans() {
        return List.copyOf(spans);
    }

    private Prices sort(List<OrderedJobs.Job> files) {
        try (sources) {
            OrderedJobs.run(files, QuoteRelay.MAX_WAITING_BATCHES);
        } catch (RuntimeException e) {
            sorter.discard();
            throw e;
        }
        if (spans.isEmpty()) {
            throw new InputException(sources.all().get(0).name()
                    + " and the files beside it have no row with a time and a price. Name files of prices.");
        }
        remarks.addLookalikes(
                symbols.symbols(), sources.all().stream().map(Source::stem).collect(Collectors.toSet()));
        remarks.addContracts(symbols.symbols());
        if (market.splits().missesAll(symbols.symbols())) {
            remarks.add("--splits", "none of its symbols has prices here. Name them as `fepls inspect` does.");
        }
        remarks.drainTo(listener);
        return sorter.sorted(symbols, listener);
    }

    private void open(Source source, Executor gatherer) {
        try (Table table = Table.open(source)) {
            if (sources.isMember(source) && !Preview.hasData(table.sample())) {
                gatherer.execute(
                        () -> remarks.add(source.name(), "passed over, as it has no row with a time and a price."));
            } else {
                load(source, table, Layout.of(table, hints, market), gatherer);
            }
        }
    }

    /** A lone file keeps its whole name. */
    private String nameOf(Source source, Layout layout) {
        return sources.all().size() == 1 || hints.symbol() != null || layout.symbolColumn() >= 0
                ? source.stem()
                : DatedNames.symbolOf(source, layout.firstDates(), sources.isNameShared(source));
    }

    private void load(Source source, Table table, Layout layout, Executor gatherer) {
        QuoteRelay relay = new QuoteRelay(gatherer, symbols, sorter);
        PriceRowReader file = new PriceRowReader(table, layout, nameOf(source, layout), relay, false);
        while (file.readRow()) {
            // Each row goes to the sorter.
        }
        FileReport report = file.finish();
        List<String> notes = new ArrayList<>(file.assumptions());
        notes.addAll(file.takeAdvice());
        notes.addAll(file.skippedRemarks());
        relay.flush();
        gatherer.execute(() -> {
            spans.add(new FileSpan(report, relay.first(), relay.last()));
            notes.forEach(note -> remarks.add(source.name(), note));
        });
    }
}
