package org.fepls.delivery.internal.event;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.fepls.display.Target;
import org.fepls.schemas.internal.book.Books;

/**
 * The events that a watcher has asked for.
 *
 * @param booksComeUnasked whether it takes books that neither the names nor the measures ask for
 */
public record Filter(NameChoice names, MeasureChoice measures, AlertChoice alerts, boolean booksComeUnasked)
        implements Predicate<Event> {

    public boolean covers(Target target) {
        return names.covers(target, takesBooks());
    }

    @Override
    public boolean test(Event event) {
        return event.target().map(this::covers).orElse(true)
                && (!(event instanceof LevelEvent alert) || (takesMeasure(alert.measure()) && alerts.takes(alert)));
    }

    /** Tells whether the event is wanted by someone who takes one alert of a measure for a move: its highest. */
    public boolean testEachMove(Event event) {
        return test(event) && (!(event instanceof LevelEvent alert) || alert.isHighest());
    }

    /** Returns the names and patterns that match nothing known. */
    public List<Target> unmatchedBy(Collection<Target> known) {
        return names.unmatchedBy(known);
    }

    /** Tells whether some pair or book could send it alerts of the measure, were they grave enough. */
    boolean listensTo(String measure) {
        Target.Kind kind = measure.equals(Books.MEASURE) ? Target.Kind.BOOK : Target.Kind.PAIR;
        return takesMeasure(measure) && names.mayCover(kind, takesBooks());
    }

    /** A book has only one measure, so to choose the book is to choose that. */
    private boolean takesMeasure(String measure) {
        return measure.equals(Books.MEASURE) || measures.labels().contains(measure);
    }

    private boolean takesBooks() {
        return booksComeUnasked || measures.namesLoss();
    }
}
