package org.fepls.delivery.internal.route;

import java.time.Instant;
import java.util.Collection;
import java.util.stream.Stream;
import org.fepls.delivery.internal.event.Fault;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.event.Statuses;

/**
 * How a route's reading stands.
 *
 * @param isCaughtUp whether every alert that the broker holds has been read
 * @param outages those that have been told and are not over
 */
public record Reading(boolean isCaughtUp, Statuses statuses, Collection<Outage> outages) {

    /** Returns the faults that have not ended, and are not muted. */
    Stream<Fault> faults(Instant now) {
        return Stream.<Fault>concat(statuses.faults().stream(), outages.stream())
                .filter(fault -> !fault.isMutedBy(statuses.mutes(), now));
    }
}
