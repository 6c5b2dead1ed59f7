package org.fepls.estimator.internal.day;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.Sample;
import org.fepls.estimator.internal.Calibration;
import org.fepls.estimator.internal.DoubleArrays;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.internal.Regressors;
import org.fepls.estimator.internal.Tilt;
import org.fepls.estimator.model.History;
import org.fepls.estimator.model.Memory;
import org.fepls.estimator.model.Model;
import org.fepls.estimator.model.Prediction;
import org.fepls.estimator.model.Refitter;
import org.hipparchus.stat.StatUtils;

/** Bounds a day's jump while the sample is too short for the calibrated model alone, which takes over from a prior. */
public record EarlyJump(Model calibrated, Prior prior) {
    private static final int PRIOR_ALONE_DAYS = 10;

    /** Returns the prior's share of a forecast from so many days. */
    public static double priorWeight(int sampleDays) {
        return Prior.weight(sampleDays, PRIOR_ALONE_DAYS, Fepls.MIN_SAMPLE_SIZE);
    }

    /** Forecasts with the flat direction and without offsets, so it leaves no trace in later forecasts. */
    public Refitter.Result forecast(History history, LocalDate day, Curve features, List<Level> levels) {
        Sample sample = history.sample();
        Fit flat = Tilt.none(sample);
        double[] scores = Regressors.scores(flat.direction(), sample);
        double score = Regressors.score(flat.direction(), features);
        List<Risk> risks = Calibration.risks(prior.logScale(signs(sample, features)), prior, Map.of(), levels);
        double weight = priorWeight(sample.size());
        if (weight < 1) {
            List<Risk> own = calibrated
                    .predict(history, flat, day, features, Memory.EMPTY, levels)
                    .risks();
            risks = Prior.blend(own, risks, weight);
        }
        return new Refitter.Result(flat, new Prediction(score, risks, Curve.sharing(scores)));
    }

    static Prior.Signs signs(Sample sample, Curve features) {
        Direction flat = Direction.flat(sample.grid());
        double[] volatilities =
                withoutLulls(DoubleArrays.appended(Regressors.scores(flat, sample), Regressors.score(flat, features)));
        return new Prior.Signs(
                StatUtils.mean(withoutLulls(DoubleArrays.logs(sample.responses()))),
                volatilities[sample.size()] - StatUtils.mean(volatilities, 0, sample.size()));
    }

    private static double[] withoutLulls(double[] logs) {
        double floor = DoubleArrays.ranked(logs, logs.length / 2) - Trend.LARGEST_LULL;
        return Arrays.stream(logs).map(log -> Math.max(log, floor)).toArray();
    }
}
