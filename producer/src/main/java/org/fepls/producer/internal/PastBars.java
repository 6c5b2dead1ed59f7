package org.fepls.producer.internal;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.fepls.producer.Bar;
import org.fepls.producer.BarSource;
import org.fepls.schemas.InputLimits;
import org.jspecify.annotations.Nullable;

/** Leaves out the bars that are dated ahead of the clock. The app would reject them, and a producer wait for their time. */
public final class PastBars implements BarSource {
    private final BarSource bars;
    private final Consumer<String> remarks;
    private final Set<String> remarkedOn = new HashSet<>();

    public PastBars(BarSource bars, Consumer<String> remarks) {
        this.bars = bars;
        this.remarks = remarks;
    }

    @Override
    public @Nullable Bar next() {
        Bar bar = bars.next();
        while (bar != null && InputLimits.isAheadOfClock(bar.minute())) {
            if (remarkedOn.add(bar.symbol())) {
                remarks.accept(bar.symbol() + ": left out the bar of " + bar.minute()
                        + " and any later ones that are ahead of the clock. Check their dates, and --zone.");
            }
            bar = bars.next();
        }
        return bar;
    }
}
