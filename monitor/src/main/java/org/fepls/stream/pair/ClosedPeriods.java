package org.fepls.stream.pair;

import static java.util.Objects.requireNonNull;

import java.util.Optional;
import org.fepls.estimator.Curve;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.stream.day.DayEvent;

/** Reads closed periods for one measure: whether they are usable, what they came to, and what its model may see. */
record ClosedPeriods(MeasureRules rules, Forecaster forecaster) {
    /** A locked day has a fall or a rise and no jump. A day that closed before its path was kept has only a jump. */
    boolean isUsable(DayEvent.Closed closed) {
        return rules.measure() == Measure.JUMP
                ? closed.returns() != null
                : closed.swing() != null && (closed.returns() != null || closed.locked());
    }

    /** Returns nothing for a locked day, whose stillness is no sign of calm. */
    Optional<Curve> features(String symbol, DayEvent.Closed usable) {
        return usable.locked() ? Optional.empty() : Optional.of(forecaster.features(symbol, shielded(usable)));
    }

    ResponsePeriod.Result result(DayEvent.Closed usable) {
        double change = rules.measure().move() == Move.JUMP
                ? 0
                : requireNonNull(usable.swing()).change();
        DayEvent.Closed seen = shielded(usable);
        Curve returns = seen.returns();
        double tick = rules.isShielded() && returns != null ? PriceTick.of(returns) : 0;
        return new ResponsePeriod.Result(realized(usable), change, forecaster.response(seen), realized(seen), tick);
    }

    private DayEvent.Closed shielded(DayEvent.Closed closed) {
        return rules.isShielded() ? closed.withoutBadPrints() : closed;
    }

    private double realized(DayEvent.Closed usable) {
        return switch (rules.measure().move()) {
            case JUMP -> requireNonNull(usable.returns()).peak();
            case FALL -> requireNonNull(usable.swing()).fall();
            case RISE -> requireNonNull(usable.swing()).rise();
        };
    }
}
