package org.fepls.report.paper;

import static org.fepls.report.output.Numbers.brief;
import static org.fepls.report.output.Numbers.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Grid;
import org.fepls.estimator.TailSize;
import org.fepls.estimator.Weighting;
import org.fepls.estimator.Whitening;
import org.fepls.estimator.diagnostics.Diagnosis;
import org.fepls.estimator.diagnostics.TailWeight;
import org.fepls.estimator.diagnostics.TauRange;

/** Says in plain words what was fitted and what the checks found. */
final class Findings {
    static final String VARIANT = "FEPLS with the covariance taken out, which is our variant and not the paper's";

    private Findings() {}

    static String estimator(Fepls estimator) {
        String direction = estimator.weighting() instanceof Weighting.Power power
                ? "τ = " + brief(power.tau())
                : "the exact covariance direction";
        String k = estimator.tailSize() instanceof TailSize.Peak peak
                ? "k at the largest " + (peak == TailSize.Peak.SIGNED ? "r(k)" : "|r(k)|")
                : "k as given";
        return direction + ", " + k + ", " + centring(estimator.centring())
                + (estimator.whitening().equals(Whitening.NONE) ? "" : "; " + VARIANT);
    }

    static String centring(Centring centring) {
        return centring == Centring.NONE
                ? "not centred"
                : "centred by the " + centring.name().toLowerCase(Locale.ROOT);
    }

    static String tail(Diagnosis diagnosis) {
        return diagnosis.tailWeight().name().toLowerCase(Locale.ROOT);
    }

    static String tauRange(TauRange range) {
        return fixed(range.low(), 2) + " < τ < " + fixed(range.high(), 2);
    }

    /** Returns a sentence or two for each check that fails. */
    static List<String> warnings(Analysis analysis) {
        Diagnosis diagnosis = analysis.diagnosis();
        List<String> warnings = new ArrayList<>();
        if (diagnosis.tailWeight() == TailWeight.LIGHT) {
            warnings.add("The tail is not heavy: the largest responses fall off about exponentially, or faster."
                    + " FEPLS assumes a heavy tail, and the tail index means little here.");
        } else if (diagnosis.tailWeight() == TailWeight.UNCLEAR) {
            warnings.add("The tail may not be heavy: this sample cannot tell it from an exponential one."
                    + " FEPLS assumes a heavy tail.");
        } else if (diagnosis.tailIndex().index() >= 1) {
            warnings.add(
                    "The tail is heavier than the theory covers: at an index of 1 or more, the response has no mean.");
        }
        Grid grid = analysis.sample().grid();
        if (grid.size() > 1
                && analysis.fit()
                        .direction()
                        .curve()
                        .equals(Direction.flat(grid).curve())) {
            warnings.add("The direction is flat: the curves in the tail are level, or sum to nothing. Try a larger k.");
        }
        if (!diagnosis.isStable()) {
            warnings.add("The direction is unstable: half of the resamples give one whose cosine with it is below "
                    + fixed(diagnosis.bootstrap().medianCosine(), 2)
                    + ". Try a larger k, or curves with fewer points.");
        }
        if (diagnosis.movesWithTau()) {
            warnings.add("The direction moves with τ, to a cosine of "
                    + fixed(diagnosis.largestShift().cosine(), 2) + " at τ = "
                    + brief(diagnosis.largestShift().tau())
                    + ". The single-index model does not hold, or noise hides it.");
        }
        if (diagnosis.movesWithCentring()) {
            warnings.add(
                    "The direction owes much to a level that all the curves share: centring turns it to a cosine of "
                            + fixed(diagnosis.centredCosine(), 2) + ". Try --centre median.");
        }
        if (!diagnosis.link().isRising()) {
            warnings.add("The curves do not clearly grow with the response, as the model assumes,"
                    + " so no τ is known to be admissible.");
        }
        analysis.tau()
                .filter(diagnosis::rulesOut)
                .flatMap(tau -> diagnosis.admissibleTau())
                .ifPresent(range -> warnings.add("τ is outside the estimated admissible range, " + tauRange(range)
                        + ". The paper's proof of consistency does not cover it; try --tau "
                        + fixed((range.low() + range.high()) / 2, 1) + "."));
        return warnings;
    }
}
