package org.fepls.setup;

import java.util.Arrays;
import java.util.Optional;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.TailSize;
import org.fepls.estimator.Weighting;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.Model;
import org.fepls.estimator.model.PaperModel;

/** Reads the settings of the model and its FEPLS estimator. */
public final class EstimatorConfig {
    private EstimatorConfig() {}

    /** Returns the model that {@code --model} names. */
    public static Model model(Config config) {
        return config.value(Setting.MODEL, name -> named(name, config))
                .orElseGet(() -> named(CalibratedModel.NAME, config));
    }

    /** Returns a model's own estimator, changed by whatever the settings give. */
    public static Fepls over(Fepls defaults, Config config) {
        return new Fepls(
                config.value(Setting.TAU, EstimatorConfig::weighting).orElse(defaults.weighting()),
                config.value(Setting.K, EstimatorConfig::tailSize).orElse(defaults.tailSize()),
                centring(config).orElse(defaults.centring()));
    }

    public static Optional<Centring> centring(Config config) {
        return config.value(
                Setting.CENTRE,
                text -> Arrays.stream(Centring.values())
                        .filter(centring -> centring.name().equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("centre must be none, mean or median")));
    }

    public static Optional<Double> bandwidth(Config config) {
        return config.value(Setting.BANDWIDTH, text -> {
            double bandwidth = Double.parseDouble(text);
            if (!(bandwidth > 0 && Double.isFinite(bandwidth))) {
                throw new IllegalArgumentException("bandwidth must be positive and finite, but is " + text);
            }
            return bandwidth;
        });
    }

    private static Model named(String name, Config config) {
        return switch (name) {
            case CalibratedModel.NAME -> new CalibratedModel(over(CalibratedModel.DEFAULT_ESTIMATOR, config));
            case PaperModel.NAME ->
                new PaperModel(
                        over(Fepls.withPower(PaperModel.DEFAULT_TAU), config),
                        config.value(Setting.BANDWIDTH, Double::parseDouble).orElse(PaperModel.DEFAULT_BANDWIDTH));
            default ->
                throw new IllegalArgumentException("there is no model '" + name + "'. Choose calibrated or paper");
        };
    }

    private static Weighting weighting(String text) {
        // The manual and the paper write negative powers with a true minus sign.
        return text.equalsIgnoreCase("covariance")
                ? new Weighting.Covariance()
                : new Weighting.Power(Double.parseDouble(text.replace('−', '-')));
    }

    private static TailSize tailSize(String text) {
        for (TailSize.Peak peak : TailSize.Peak.values()) {
            if (peak.name().equalsIgnoreCase(text)) {
                return peak;
            }
        }
        if (text.matches("[0-9]{1,3}%")) {
            return new TailSize.Percent(Integer.parseInt(text.replace("%", "")));
        }
        if (!text.matches("[1-9][0-9]{0,8}")) {
            throw new IllegalArgumentException("k must be a count such as 30, a share such as 20%, absolute or signed");
        }
        return new TailSize.Fixed(Integer.parseInt(text));
    }
}
