package org.fepls.stream.day;

import java.time.Instant;
import java.util.Arrays;
import java.util.Set;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Tells each move of a path that is larger than all that were told before it in its period. */
final class Peaks {
    private final DayListener listener;
    private final Told[] monitored;

    /** A late minute can shrink a fall or a rise, but only a bad print takes back what was told of it. */
    private static final class Told {
        final Measure measure;
        double size;

        Told(Measure measure) {
            this.measure = measure;
        }
    }

    Peaks(Set<Measure> measures, DayListener listener) {
        this.listener = listener;
        monitored = measures.stream().sorted().map(Told::new).toArray(Told[]::new);
    }

    /** Tells what the bar has done to the path. After a bad print that is every measure's peak as it now stands. */
    void tell(PricePath path, Arrival bar, @Nullable Instant takesBackFrom) {
        for (Told told : monitored) {
            double move = path.extremes(told.measure.period()).largest(told.measure.move());
            if (Math.abs(move) > told.size || takesBackFrom != null) {
                told.size = Math.abs(move);
                listener.onEvent(
                        new DayEvent.Peak(told.measure, bar.minute(), move, bar.receivedAt(), false, takesBackFrom));
            }
        }
    }

    void startNext(Period period) {
        for (Told told : monitored) {
            told.size = told.measure.period() == period ? 0 : told.size;
        }
    }

    void resume(Measure measure, double toldSize) {
        for (Told told : monitored) {
            told.size = told.measure == measure ? toldSize : told.size;
        }
    }

    void writeTo(StateWriter out) {
        out.list(
                Arrays.asList(monitored),
                (told, writer) -> writer.constant(told.measure).float64(told.size));
    }

    void readFrom(StateReader in) {
        for (int left = in.int32(); left > 0; left--) {
            resume(in.constant(Measure.values()), in.float64());
        }
    }
}
