package org.fepls.report.run;

import org.fepls.estimator.internal.baseline.LossBaseline;
import org.fepls.estimator.model.Baseline;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;

/** The baselines, as the results name them. */
public enum Rival {
    HISTORICAL("historical simulation"),
    FILTERED("filtered historical simulation"),
    NORMAL("a normal law"),
    HAR("HAR"),
    PARETO_HAR("Pareto HAR"),
    RISK_METRICS("RiskMetrics"),
    HOURLY_HAR("hourly HAR");

    private final String title;

    Rival(String title) {
        this.title = title;
    }

    static Rival of(Baseline baseline) {
        return switch (baseline) {
            case HISTORICAL -> HISTORICAL;
            case FILTERED -> FILTERED;
            case HAR -> HAR;
        };
    }

    static Rival of(LossBaseline baseline) {
        return switch (baseline) {
            case FILTERED -> FILTERED;
            case HISTORICAL -> HISTORICAL;
            case NORMAL -> NORMAL;
        };
    }

    /** Returns the one against which a measure's model is tested. */
    static Rival strongestFor(Measure measure) {
        return measure == Measure.JUMP ? PARETO_HAR : measure.period() == Period.DAY ? RISK_METRICS : HOURLY_HAR;
    }

    String title() {
        return title;
    }
}
