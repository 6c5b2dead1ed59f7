package org.fepls.cli.config;

import org.fepls.estimator.Fepls;
import org.fepls.estimator.model.PaperModel;
import org.fepls.setup.Config;
import org.fepls.setup.EstimatorConfig;
import org.fepls.setup.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how {@code fit} and {@code study} estimate a direction. */
public final class EstimatorOptions {
    @Option(
            names = "--tau",
            paramLabel = "POWER",
            description = "Weigh a curve by its response to this power (default: -1); or covariance, for the"
                    + " direction of largest tail covariance.")
    private @Nullable String tau;

    @Option(
            names = "--k",
            paramLabel = "K",
            description =
                    "Fit on the K largest responses, or a share such as 20%%; or absolute (the default) or signed, for the k at which"
                            + " the tail covariance |r(k)| or r(k) peaks.")
    private @Nullable String k;

    @Option(
            names = "--centre",
            paramLabel = "BY",
            description = "Subtract the curves' pointwise mean or median first (default: none).")
    private @Nullable String centre;

    /** Returns the paper's estimator for market data, changed by the settings and then by these options. */
    public Fepls estimator(Config file) {
        return EstimatorConfig.over(
                Fepls.withPower(PaperModel.DEFAULT_TAU),
                file.with(Setting.TAU, tau).with(Setting.K, k).with(Setting.CENTRE, centre));
    }
}
