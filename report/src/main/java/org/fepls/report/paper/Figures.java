package org.fepls.report.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.fepls.display.Text;
import org.fepls.estimator.Band;
import org.fepls.estimator.Curve;
import org.fepls.estimator.TailSize;
import org.fepls.estimator.competition.Method;
import org.fepls.estimator.competition.Round;
import org.fepls.estimator.diagnostics.Diagnosis;
import org.fepls.estimator.diagnostics.HillPoint;
import org.fepls.estimator.diagnostics.TauShift;
import org.fepls.report.output.Chart;
import org.fepls.report.output.Chart.Axis;
import org.fepls.report.output.Chart.Kind;
import org.fepls.report.output.Chart.Scale;
import org.fepls.report.output.Chart.Trace;

/** The figures of one sample. */
final class Figures {
    static final Axis K = new Axis("k, the count of largest responses", Scale.NUMBER);

    private Figures() {}

    static Chart hill(Analysis analysis) {
        List<HillPoint> plot = analysis.diagnosis().hillPlot();
        return new Chart(
                "Hill plot",
                K,
                new Axis("tail index γ", Scale.NUMBER),
                List.of(
                        Trace.of("estimate", Kind.LINE, plot, HillPoint::k, HillPoint::index),
                        band("95% interval", plot, HillPoint::k, HillPoint::low, HillPoint::high)));
    }

    static Chart covariances(Analysis analysis) {
        boolean isSigned = analysis.estimator().tailSize() == TailSize.Peak.SIGNED;
        String name = isSigned ? "r(k)" : "|r(k)|";
        ToDoubleFunction<Integer> height = k -> isSigned ? analysis.covariance(k) : Math.abs(analysis.covariance(k));
        List<Integer> chosen = analysis.candidateKs().stream()
                .filter(k -> k == analysis.fit().k())
                .toList();
        return new Chart(
                "Choice of k",
                K,
                new Axis("tail covariance " + name, isSigned ? Scale.NUMBER : Scale.LOG),
                List.of(
                        Trace.of(name, Kind.LINE, analysis.candidateKs(), k -> k, height),
                        Trace.of("k = " + analysis.fit().k(), Kind.MARKS, chosen, k -> k, height)));
    }

    static Chart tauShifts(Analysis analysis) {
        List<TauShift> shifts = analysis.diagnosis().tauShifts();
        return new Chart(
                "How far the direction moves with τ",
                new Axis("power τ", Scale.NUMBER),
                new Axis("cosine with the fitted direction", Scale.NUMBER),
                List.of(
                        Trace.of("cosine", Kind.LINE, shifts, TauShift::tau, TauShift::cosine),
                        Trace.of(
                                "warning level", Kind.LINE, shifts, TauShift::tau, shift -> Diagnosis.SAME_DIRECTION)));
    }

    static Chart direction(Analysis analysis, Curve positions) {
        return new Chart(
                "Direction",
                new Axis("position on the grid", Scale.NUMBER),
                new Axis("direction β", Scale.NUMBER),
                List.of(
                        line("estimate", positions, analysis.fit().direction().curve()),
                        band(
                                "5–95% of resamples",
                                positions, analysis.diagnosis().bootstrap().band())));
    }

    static Chart quantiles(Analysis analysis, Axis response) {
        List<Analysis.Quantiles> curves = analysis.quantileCurves();
        List<Trace> series = new ArrayList<>();
        for (int index = 0; index < analysis.levels().size(); index++) {
            int level = index;
            series.add(Trace.of(
                    Text.level(analysis.levels().get(level).probability()) + " VaR",
                    Kind.STEPS,
                    curves,
                    Analysis.Quantiles::score,
                    quantiles -> quantiles.risks().get(level).valueAtRisk()));
        }
        List<Analysis.Point> points = analysis.points();
        List<Analysis.Point> extremes =
                points.stream().filter(Analysis.Point::isExtreme).toList();
        series.add(Trace.of("sample", Kind.POINTS, points, Analysis.Point::score, Analysis.Point::response));
        series.add(Trace.of(
                analysis.fit().k() + " largest",
                Kind.MARKS,
                extremes,
                Analysis.Point::score,
                Analysis.Point::response));
        return new Chart("Score and response", new Axis("score ⟨X, β⟩", Scale.NUMBER), response, series);
    }

    static Chart competition(Scoring scoring, List<Round> rounds) {
        List<Trace> series = new ArrayList<>();
        for (Method method : Method.values()) {
            series.add(Trace.of(method.label(), Kind.LINE, rounds, Round::k, round -> round.covariance(method)));
        }
        series.add(band(
                "5–95% of random",
                rounds,
                Round::k,
                round -> round.chance().low(),
                round -> round.chance().high()));
        return new Chart("Competition " + scoring.label(), K, new Axis("tail covariance |ρ|", Scale.NUMBER), series);
    }

    /** Returns 1, 2 and so on. */
    static Curve counting(int size) {
        return Curve.sharing(IntStream.rangeClosed(1, size).asDoubleStream().toArray());
    }

    static Trace line(String name, Curve x, Curve y) {
        return Trace.of(name, Kind.LINE, x.toArray(), y.toArray());
    }

    static Trace band(String name, Curve x, List<Band> band) {
        return Trace.band(name, x.toArray(), values(band, Band::low), values(band, Band::high));
    }

    private static <T> Trace band(
            String name, List<T> items, ToDoubleFunction<T> x, ToDoubleFunction<T> low, ToDoubleFunction<T> high) {
        return Trace.band(name, values(items, x), values(items, low), values(items, high));
    }

    private static <T> double[] values(List<T> items, ToDoubleFunction<T> value) {
        return items.stream().mapToDouble(value).toArray();
    }
}
