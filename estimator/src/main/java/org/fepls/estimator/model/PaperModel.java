package org.fepls.estimator.model;

import java.time.LocalDate;
import java.util.List;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.KernelDistribution;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.Sample;
import org.jspecify.annotations.Nullable;

/** The recipe of the paper's section 5: FEPLS on signed minute returns, then a kernel quantile given the score. */
public final class PaperModel implements Model {
    public static final String NAME = "paper";
    public static final double DEFAULT_TAU = -1;
    public static final double DEFAULT_BANDWIDTH = 5e-5;

    private final Fepls estimator;
    private final double bandwidth;

    /** Uses the paper's own τ and bandwidth. */
    public PaperModel() {
        this(Fepls.withPower(DEFAULT_TAU), DEFAULT_BANDWIDTH);
    }

    public PaperModel(Fepls estimator, double bandwidth) {
        if (!(bandwidth > 0)) {
            throw new IllegalArgumentException("The bandwidth must be positive, but was " + bandwidth);
        }
        this.estimator = estimator;
        this.bandwidth = bandwidth;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String stateFormat() {
        return NAME + " 1";
    }

    @Override
    public Curve features(Curve dayReturns) {
        return dayReturns;
    }

    @Override
    public double response(Curve dayReturns) {
        return dayReturns.peak();
    }

    @Override
    public Fit fit(History history) {
        return estimator.fit(history.sample());
    }

    @Override
    public Prediction predict(
            History history, Fit fit, LocalDate day, Curve features, Memory memory, List<Level> levels) {
        Sample sample = history.sample();
        return predict(
                sample,
                Curve.sharing(fit.direction().scores(sample)),
                fit.direction().score(features),
                levels);
    }

    @Override
    public Refitter refitter() {
        return new Refitter() {
            private @Nullable RollingFit latest;

            @Override
            public Result refit(History history, LocalDate day, Curve features, Memory memory, List<Level> levels) {
                latest = RollingFit.of(estimator, history.sample(), latest);
                double score = latest.fit().direction().score(features);
                return new Result(latest.fit(), predict(latest.sample(), latest.scores(), score, levels));
            }
        };
    }

    @Override
    public Memory learn(Memory memory, List<Risk> forecast, double realized) {
        return memory;
    }

    private Prediction predict(Sample sample, Curve scores, double score, List<Level> levels) {
        KernelDistribution distribution = KernelDistribution.at(score, scores.toArray(), sample.responses(), bandwidth);
        return new Prediction(score, levels.stream().map(distribution::risk).toList(), scores);
    }
}
