package org.fepls.producer.file.internal.merge;

import java.util.ArrayDeque;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.function.Consumer;
import org.fepls.producer.Bar;
import org.fepls.producer.Troubles;
import org.fepls.producer.file.internal.Remarks;
import org.fepls.producer.file.internal.bars.PriceRowReader;
import org.fepls.producer.file.internal.bars.QuoteSink;
import org.fepls.producer.file.internal.columns.Layout;
import org.fepls.producer.file.internal.field.Stamp;
import org.fepls.producer.file.internal.split.Table;
import org.jspecify.annotations.Nullable;

/** The bars of a pipe, each as soon as it has come. */
public final class PipedPrices extends ScreenedPrices {
    private final Queue<Bar> ready = new ArrayDeque<>();
    private final Table table;
    private final PriceRowReader file;
    private final @Nullable String symbol;
    private final Consumer<String> listener;
    private final Remarks remarks = new Remarks();
    private boolean hasEnded;

    public PipedPrices(Table table, Layout layout, String stem, Consumer<String> listener) {
        // The first trouble of each kind is named at once, since the prices may never end.
        super(new Troubles(first -> listener.accept(first.symbol() + ": " + first.remark())), unused -> {});
        this.table = table;
        symbol = layout.hints().symbol();
        this.listener = listener;
        SymbolTable symbols = new SymbolTable(layout.market().splits());
        QuoteSink sink = (name, contract, values, place) -> {
            int number = symbols.numberOf(name, contract, values, place);
            return (micros, value) -> ready.add(symbols.bar(number, Stamp.minuteOf(micros), value));
        };
        file = new PriceRowReader(table, layout, stem, sink, true);
        // Nothing may be published before the rows that are already there have been found to be minute prices.
        table.sample().forEach(unused -> file.readRow());
        file.conclude();
        file.assumptions().forEach(note -> remarks.add(table.name(), note));
        file.takeAdvice().forEach(note -> remarks.add(table.name(), note));
        remarks.drainTo(listener);
    }

    @Override
    @Nullable
    Bar read() {
        while (ready.isEmpty() && !hasEnded) {
            if (!file.readRow()) {
                hasEnded = true;
                file.finish();
                file.skippedRemarks().forEach(note -> remarks.add(table.name(), note));
            }
            file.takeAdvice().forEach(note -> remarks.add(table.name(), note));
            remarks.drainTo(listener);
        }
        return ready.poll();
    }

    @Override
    public Optional<Set<String>> symbols() {
        return Optional.ofNullable(symbol).map(Set::of);
    }

    @Override
    public double progress() {
        return 0;
    }

    @Override
    public void close() {
        table.close();
    }
}
