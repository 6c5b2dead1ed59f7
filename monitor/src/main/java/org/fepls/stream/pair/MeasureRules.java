package org.fepls.stream.pair;

import java.util.List;
import org.fepls.estimator.Level;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.Model;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;

/**
 * The settings as one measure sees them. {@code Rules} says what each means.
 *
 * @param jumpModel the model that the user chose, which is that of {@code jump}
 */
record MeasureRules(
        Measure measure,
        Model jumpModel,
        List<Level> levels,
        int windowDays,
        int minSampleDays,
        int stride,
        int refitEvery,
        int minReturnsPerDay,
        int maxHeldDays,
        NewsCalendar news,
        Prior prior) {
    int maxHeldPeriods() {
        return (int) Math.min(Integer.MAX_VALUE, maxHeldDays * (measure.period() == Period.HOUR ? 24L : 1L));
    }

    /** Tells whether the model is kept from bad prints and from a price's ticks. The paper's stays as published. */
    boolean isShielded() {
        return measure != Measure.JUMP || jumpModel instanceof CalibratedModel;
    }

    String modelName() {
        return measure == Measure.JUMP ? jumpModel.name() : CalibratedModel.NAME;
    }
}
