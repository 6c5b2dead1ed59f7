package org.fepls.producer.file.internal.merge;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.fepls.producer.Bar;
import org.fepls.producer.Prices;
import org.fepls.producer.Troubles;
import org.fepls.producer.file.internal.Remarks;
import org.jspecify.annotations.Nullable;

/** Prices with one contract of each future, whose troubles are named. */
abstract class ScreenedPrices implements Prices {
    private final Map<String, FrontContract> fronts = new LinkedHashMap<>();
    private final Troubles troubles;
    private final Consumer<String> listener;
    private boolean hasRemarked;

    /** When the prices end, the listener hears of the troubles with their counts. */
    ScreenedPrices(Troubles troubles, Consumer<String> listener) {
        this.troubles = troubles;
        this.listener = listener;
    }

    /** Returns the next bar of any contract, or null at the end. */
    abstract @Nullable Bar read();

    @Override
    public final @Nullable Bar next() {
        Bar bar = read();
        while (bar != null && !isOfSeries(bar)) {
            bar = read();
        }
        if (bar != null) {
            troubles.add(bar);
        } else if (!hasRemarked) {
            hasRemarked = true;
            Remarks remarks = new Remarks();
            fronts.forEach((symbol, front) -> front.addTo(remarks, symbol));
            troubles.found().forEach(trouble -> remarks.add(trouble.symbol(), trouble.remark()));
            remarks.drainTo(listener);
        }
        return bar;
    }

    private boolean isOfSeries(Bar bar) {
        return bar.contract() == null
                || fronts.computeIfAbsent(bar.symbol(), unused -> new FrontContract())
                        .admits(bar.contract(), bar.minute());
    }
}
