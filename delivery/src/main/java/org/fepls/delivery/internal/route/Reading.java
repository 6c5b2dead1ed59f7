package org.fepls.delivery.internal.route;

import java.util.Collection;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.event.Statuses;

/**
 * How a route's reading stands.
 *
 * @param isCaughtUp whether every alert that the broker holds has been read
 * @param outages those that have been told and are not over
 */
public record Reading(boolean isCaughtUp, Statuses statuses, Collection<Outage> outages) {}
