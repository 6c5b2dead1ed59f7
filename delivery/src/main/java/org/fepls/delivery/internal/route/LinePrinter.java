package org.fepls.delivery.internal.route;

import java.util.List;
import java.util.function.Consumer;
import org.fepls.delivery.internal.event.Digest;
import org.fepls.delivery.internal.event.Filter;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.source.NumberedEvent;

/** Prints a line for each move, for people. */
public final class LinePrinter implements Recipient {
    private final Filter filter;
    private final Consumer<String> out;
    private final Gathering gathering = new Gathering(System::nanoTime);

    public LinePrinter(Filter filter, Consumer<String> out) {
        this.filter = filter;
        this.out = out;
    }

    @Override
    public void accept(NumberedEvent arrival) {
        if (arrival.event() instanceof Outage outage && filter.test(outage)) {
            out.accept(outage.text());
        } else if (filter.testEachMove(arrival.event())) {
            gathering.add(arrival);
        }
    }

    @Override
    public boolean work(Reading reading) {
        List<NumberedEvent> released = gathering.release(reading.isCaughtUp());
        new Digest(released.stream().map(NumberedEvent::event).toList()).lines().forEach(out);
        return false;
    }

    @Override
    public long firstUnhandled() {
        return gathering.firstNumber();
    }
}
