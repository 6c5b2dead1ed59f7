package org.fepls.delivery;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Set;
import java.util.SortedSet;
import org.fepls.delivery.internal.event.AlertChoice;
import org.fepls.delivery.internal.event.Event;
import org.fepls.delivery.internal.event.Filter;
import org.fepls.delivery.internal.event.Importance;
import org.fepls.delivery.internal.event.MeasureChoice;
import org.fepls.delivery.internal.event.NameChoice;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.event.Withdrawn;
import org.fepls.schemas.Measure;
import org.jspecify.annotations.Nullable;

/**
 * What the options of {@code watch} choose, for its output and for {@code --webhook}.
 *
 * @param measures none if the option was not given
 * @param group the consumer group that was named, if any
 */
public record Selection(
        SortedSet<String> pairs,
        SortedSet<String> books,
        AlertChoice alerts,
        MeasureChoice measures,
        boolean isJson,
        boolean programsTakeWithdrawals,
        boolean fromBeginning,
        @Nullable String group) {
    private static final MeasureChoice JUMP = new MeasureChoice(Set.of(Measure.JUMP), false);

    Filter forPeople() {
        MeasureChoice chosen = measures.isEmpty() ? MeasureChoice.ALL : measures;
        return new Filter(new NameChoice(pairs, books), chosen, alerts, chosen.impliesLoss());
    }

    /** A program that has named no measure knows only of jumps, and one that has named no book or loss only of pairs. */
    Filter forPrograms() {
        return new Filter(new NameChoice(pairs, books), measures.isEmpty() ? JUMP : measures, alerts, false);
    }

    /** A program may fail on a type that it does not know, so it gets a new one only by asking. */
    boolean isKnownToPrograms(Event event) {
        return event instanceof Withdrawn ? programsTakeWithdrawals : !(event instanceof Outage);
    }

    ObjectNode json(Event event) {
        return measures.isEmpty() ? event.jumpJson() : event.json();
    }

    /** Returns a text that differs when the events do. Groups are named after it, so it must not change. */
    String key() {
        return pairs + " " + alerts.levels().lowest()
                + (alerts.levels().isTopOnly() ? " highest" : "")
                + (alerts.importance() == Importance.ALL ? "" : " " + alerts.importance())
                + (measures.isEmpty() ? "" : " " + measures.labels())
                + (books.isEmpty() ? "" : " books " + books);
    }
}
