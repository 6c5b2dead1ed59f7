package org.fepls.estimator.model;

import java.time.LocalDate;
import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Level;

/**
 * Fits and forecasts one history again and again as it rolls on. The results are those of {@link Model#fit} and then
 * {@link Model#predict}, to the last bit, but work may be shared between the two and with the call before. So it may
 * keep the last history alive, and is not thread-safe.
 */
public interface Refitter {
    /** A new fit, with the forecast that was made from it. */
    record Result(Fit fit, Prediction prediction) {}

    Result refit(History history, LocalDate day, Curve features, Memory memory, List<Level> levels);
}
