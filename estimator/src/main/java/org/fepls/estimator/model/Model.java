package org.fepls.estimator.model;

import java.time.LocalDate;
import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;

/** Turns curves into features, fits a sample of them, forecasts, and learns from outcomes. It holds no state. */
public interface Model {
    /** Returns the name by which users choose it. */
    String name();

    /**
     * Describes all that stored features, responses and memory depend on, with a version. State that was written
     * under another description cannot be used.
     */
    String stateFormat();

    /** Returns what the sample keeps of a covariate's day. */
    Curve features(Curve dayReturns);

    /** Returns what the sample keeps of a usable response day: a positive size. */
    double response(Curve dayReturns);

    Fit fit(History history);

    /** Forecasts a day from its covariate's features. The fit may be older than the history. */
    Prediction predict(History history, Fit fit, LocalDate day, Curve features, Memory memory, List<Level> levels);

    /** Returns a new refitter, for the history of one pair. */
    default Refitter refitter() {
        return (history, day, features, memory, levels) -> {
            Fit fit = fit(history);
            return new Refitter.Result(fit, predict(history, fit, day, features, memory, levels));
        };
    }

    /** Returns the memory after a forecast day has closed with the given largest move. */
    Memory learn(Memory memory, List<Risk> forecast, double realized);
}
