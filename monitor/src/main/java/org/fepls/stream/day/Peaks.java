package org.fepls.stream.day;

import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import org.fepls.estimator.internal.LikelySplit;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/** Tells each move of a path that is larger than all that were told before it in its period. */
final class Peaks {
    /** Boxed once, and not for each bar. */
    private static final Double NOTHING = 0.0;

    private final DayListener listener;
    private final Measure[] monitored;

    /** A late minute can shrink a fall or a rise, but only a bad print takes back what was told of it. */
    private final Map<Measure, Double> told = new EnumMap<>(Measure.class);

    Peaks(Set<Measure> measures, DayListener listener) {
        this.listener = listener;
        monitored = measures.toArray(Measure[]::new);
    }

    /** Tells what the bar has done to the path. After a bad print that is every measure's peak as it now stands. */
    void tell(PricePath path, Arrival bar, @Nullable Instant takesBackFrom) {
        for (Measure measure : monitored) {
            double move = path.extremes(measure.period()).largest(measure.move());
            if (Math.abs(move) > told.getOrDefault(measure, NOTHING) || takesBackFrom != null) {
                told.put(measure, Math.abs(move));
                Double price = priceAt(measure, move, path, bar);
                listener.onEvent(new DayEvent.Peak(
                        measure,
                        bar.minute(),
                        move,
                        bar.receivedAt(),
                        false,
                        takesBackFrom,
                        price,
                        null,
                        likelySplitIn(measure, move, path)));
            }
        }
    }

    private static @Nullable Double likelySplitIn(Measure measure, double move, PricePath path) {
        if (measure.period() != Period.DAY
                || measure.move() == Move.JUMP
                || Math.abs(move) < LikelySplit.SMALLEST_GAP) {
            return null;
        }
        return path.badPrints().removedFrom(path.day()).likelySplits().values().stream()
                .filter(ratio -> (ratio > 1) == (move < 0))
                .findFirst()
                .orElse(null);
    }

    /** A late bar, or one that takes a print back, tells of a move that ended at another bar's price. */
    private static @Nullable Double priceAt(Measure measure, double move, PricePath path, Arrival bar) {
        boolean endsAtBar = measure.move() == Move.JUMP
                ? move == bar.logReturn()
                : bar.minute().equals(path.time())
                        && move == path.extremes(measure.period()).swing().change();
        return endsAtBar && !Double.isNaN(bar.close()) ? bar.close() : null;
    }

    void startNext(Period period) {
        told.keySet().removeIf(measure -> measure.period() == period);
    }

    void resume(Map<Measure, Double> toldSizes) {
        told.putAll(toldSizes);
    }

    void writeTo(StateWriter out) {
        out.list(
                told.entrySet(),
                (entry, writer) -> writer.constant(entry.getKey()).float64(entry.getValue()));
    }

    void readFrom(StateReader in) {
        resume(in.map(reader -> reader.constant(Measure.values()), StateReader::float64));
    }
}
