package org.fepls.delivery.internal.event;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import org.fepls.display.AnyBreach;

/**
 * How grave an alert must be for a watcher. It has to pass every part.
 *
 * @param leastMove of a pair, as a share of the price
 * @param leastLoss of a book, in money
 */
public record AlertChoice(Importance importance, LevelChoice levels, double leastMove, double leastLoss) {

    public static final AlertChoice ALL = new AlertChoice(Importance.ALL, LevelChoice.ANY, 0, 0);

    /** A withdrawal goes where its alert went. If that has not been read, only the level is known of it. */
    boolean takes(LevelEvent event) {
        Alert alert = event instanceof Withdrawn withdrawn ? withdrawn.alert() : (Alert) event;
        return alert == null ? event.level() >= levels.lowest() : takes(alert.breach());
    }

    /** A record that names no top level may be of that one. */
    private boolean takes(AnyBreach alert) {
        boolean isTop = alert.level() >= requireNonNullElse(alert.topLevel(), 0.0);
        boolean isLargeEnough = alert.target().isBook()
                ? Math.abs(alert.change()) >= leastLoss
                : Math.abs(Math.expm1(alert.change())) >= leastMove;
        return isLargeEnough && levels.takes(alert.level(), isTop) && importance.takes(alert, isTop);
    }

    /** Returns the lowest of a measure's levels that it can take an alert of. They come lowest first. */
    Optional<Double> lowestOf(String measure, List<Double> all) {
        return all.stream()
                .filter(level -> {
                    boolean isTop = level.equals(all.get(all.size() - 1));
                    return levels.takes(level, isTop) && (isTop || importance.takesLowerLevelsOf(measure));
                })
                .findFirst();
    }
}
