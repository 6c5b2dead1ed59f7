package org.fepls.delivery.internal.route;

import java.time.Duration;
import java.util.function.Predicate;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Fault;
import org.fepls.delivery.internal.event.Filter;
import org.fepls.delivery.internal.service.Service;
import org.jspecify.annotations.Nullable;

/**
 * Somewhere that events are posted to.
 *
 * @param title how a sentence about it begins, such as "The webhook"
 * @param group the consumer group that keeps its place
 * @param understands the kinds of event that it can be sent
 * @param stormWait how long a chat is left alone after a message
 * @param quietHours null if it has none
 * @param remedy what to check when it refuses everything
 */
public record Destination(
        String title,
        String group,
        Service service,
        Filter filter,
        Predicate<Event> understands,
        Troubles troubles,
        Duration stormWait,
        @Nullable QuietHours quietHours,
        String remedy) {
    boolean wants(Event event) {
        return filter.testEachMove(event)
                && understands.test(event)
                && !(troubles == Troubles.OFF && event instanceof Fault);
    }
}
