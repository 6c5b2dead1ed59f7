package org.fepls.delivery.internal.route;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Filter;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.source.NumberedEvent;

/** Prints an object for each event of a pair, for programs. An outage is a remark to whoever runs them. */
public record JsonPrinter(
        Filter filter, Function<Event, ObjectNode> form, Consumer<String> out, Consumer<String> remarks)
        implements Recipient {
    @Override
    public void accept(NumberedEvent arrival) {
        Event event = arrival.event();
        if (!filter.test(event)) {
            return;
        }
        if (event instanceof Outage) {
            remarks.accept(event.text());
        } else {
            out.accept(form.apply(event).toString());
        }
    }

    @Override
    public boolean work(Reading reading) {
        return false;
    }

    @Override
    public long firstUnhandled() {
        return NumberedEvent.NONE;
    }
}
