package org.fepls.delivery.internal.route;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Filter;
import org.fepls.delivery.internal.source.NumberedEvent;

/** Prints an object for each event that programs know. Any other is a remark to whoever runs them. */
public record JsonPrinter(
        Filter filter,
        Predicate<Event> isKnown,
        Function<Event, ObjectNode> form,
        Consumer<String> out,
        Consumer<String> remarks)
        implements Recipient {
    @Override
    public void accept(NumberedEvent arrival) {
        Event event = arrival.event();
        if (isKnown.test(event) && filter.test(event)) {
            out.accept(form.apply(event).toString());
        } else if (filter.testEachMove(event)) {
            remarks.accept(event.text());
        }
    }
}
