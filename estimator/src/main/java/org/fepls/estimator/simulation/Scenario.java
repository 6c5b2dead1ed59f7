package org.fepls.estimator.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Observation;
import org.fepls.estimator.diagnostics.TauRange;

/**
 * One simulated situation: {@code X = Y^κ (β + B / 10) + μ}, where B is a fractional Brownian motion and Y has the Burr
 * law {@code P(Y > y) = (1 + y^(−ρ/γ))^(1/ρ)}.
 *
 * @param rho from −10 to −0.1
 * @param noiseMean μ
 * @param centring how the estimator centres the curves
 * @param taus the powers whose cosine is followed against k
 */
public record Scenario(double kappa, double gamma, double rho, double noiseMean, Centring centring, List<Double> taus) {
    public Scenario {
        taus = List.copyOf(taus);
        if (!(rho >= -10 && rho <= -0.1)) {
            throw new IllegalArgumentException("rho must be from -10 to -0.1, but was " + rho);
        }
        if (!(Math.abs(noiseMean) <= 1e9)) {
            throw new IllegalArgumentException("The noise mean must be from -1e9 to 1e9, but was " + noiseMean);
        }
    }

    /** Returns the nine cases of the paper's Table 1, with ρ as a function of γ. */
    public static List<Scenario> table(DoubleUnaryOperator rho, double noiseMean, Centring centring) {
        double[] kappas = {1, 1.5, 2};
        double[] gammas = {1.0 / 3, 0.5, 0.9};
        double[][] largestTaus = {{0, -1, -1}, {-1, -1, -1}, {-1, -2, -2}};
        List<Scenario> table = new ArrayList<>();
        for (int row = 0; row < kappas.length; row++) {
            for (int column = 0; column < gammas.length; column++) {
                double gamma = gammas[column];
                double tau = largestTaus[row][column];
                table.add(new Scenario(
                        kappas[row],
                        gamma,
                        rho.applyAsDouble(gamma),
                        noiseMean,
                        centring,
                        List.of(tau, tau - 1, tau - 2)));
            }
        }
        return List.copyOf(table);
    }

    /** Returns the same situation with no power to follow against k, which is the costly part of a study. */
    public Scenario withoutTaus() {
        return new Scenario(kappa, gamma, rho, noiseMean, centring, List.of());
    }

    public TauRange admissibleTau() {
        return TauRange.admissible(kappa, gamma);
    }

    /** Returns the observation whose response is exceeded with the given probability. */
    Observation observation(double survival, Curve index, Curve path) {
        double response = StrictMath.pow(StrictMath.expm1(rho * StrictMath.log(survival)), -gamma / rho);
        double link = StrictMath.pow(response, kappa);
        double[] curve = new double[index.size()];
        for (int point = 0; point < curve.length; point++) {
            curve[point] = link * (index.get(point) + 0.1 * path.get(point)) + noiseMean;
        }
        return new Observation(Curve.sharing(curve), response);
    }
}
