package org.fepls.estimator.model;

import java.util.List;
import java.util.Map;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.BadTicks;
import org.fepls.estimator.internal.Calibration;

/** What a model has learned from its outcomes: a number for each level. */
public record Memory(Map<Level, Double> offsets) {
    public static final Memory EMPTY = new Memory(Map.of());

    private static final double OFFSET_STEP = 0.05;
    private static final double OFFSET_DECAY = 0.995;

    public Memory {
        offsets = Map.copyOf(offsets);
    }

    /** Returns the level's number, which starts at 0. */
    public double offset(Level level) {
        return offsets.getOrDefault(level, 0.0);
    }

    /** Returns the offsets after a forecast of a jump. A wrong price changes none. */
    Memory after(List<Risk> forecast, double realized) {
        return BadTicks.isBad(realized)
                ? this
                : new Memory(Calibration.learnApart(offsets, forecast, realized, OFFSET_STEP, OFFSET_DECAY));
    }
}
