package org.fepls.display;

import java.util.Collection;
import org.fepls.avro.Breach;
import org.fepls.avro.LossBreach;

/** The words for the alerts that one pair or book raised in one minute, each measure at its highest. */
public sealed interface MoveWords permits AlertWords, LossWords {
    /** Takes one alert or more, which have the same {@link MoveId}. */
    static MoveWords of(Collection<AnyBreach> move) {
        return move.iterator().next().target().isBook()
                ? new LossWords(AnyBreach.sources(LossBreach.class, move))
                : new AlertWords(AnyBreach.sources(Breach.class, move));
    }

    /** Returns the minute, the name, and then the {@link #words}. */
    String line();

    /** Returns what follows the name: {@code is down 2.9% since Friday's close, past its 98% VaR of 2.7%}. */
    String words();

    /** Returns the alert with which the words begin. */
    AnyBreach foremost();
}
