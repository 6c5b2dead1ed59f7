package org.fepls.report.paper;

import static org.fepls.report.output.Numbers.fixed;
import static org.fepls.report.output.Numbers.percent;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.competition.Method;
import org.fepls.estimator.competition.Round;
import org.fepls.estimator.competition.Standing;
import org.fepls.estimator.competition.WinTest;
import org.fepls.report.output.Chart;
import org.fepls.report.output.Chart.Axis;
import org.fepls.report.output.Chart.Kind;
import org.fepls.report.output.Chart.Scale;
import org.fepls.report.output.Chart.Trace;
import org.fepls.report.output.TextGrid;

/** One of the two competitions over all pairs, at each k that all of them have. */
record MethodRanking(Scoring scoring, List<Standing> standings, WinTest test) {
    /** Returns a ranking for each way of scoring. */
    static List<MethodRanking> of(List<PairStudy> pairs, BiFunction<PairStudy, Scoring, List<Round>> rounds) {
        return Arrays.stream(Scoring.values())
                .map(scoring -> new MethodRanking(
                        scoring,
                        Standing.across(pairs.stream()
                                .map(pair -> rounds.apply(pair, scoring))
                                .toList()),
                        new WinTest(pairs.size())))
                .toList();
    }

    /** Returns the rankings side by side, averaged over k. */
    static TextGrid compared(List<MethodRanking> rankings) {
        Map<String, Function<MethodRanking, String>> rows = new LinkedHashMap<>();
        rows.put("", ranking -> ranking.scoring.label());
        rows.put(
                "k",
                ranking -> Fepls.MIN_K + " to "
                        + ranking.standings.get(ranking.standings.size() - 1).k());
        for (Method method : Method.values()) {
            rows.put(
                    "mean rank of " + method.label(),
                    ranking -> fixed(ranking.mean(standing -> standing.meanRank(method)), 2));
        }
        rows.put("win rate of FEPLS", ranking -> percent(ranking.mean(standing -> standing.winRate(Method.FEPLS))));
        rows.put("k with significant wins", ranking -> ranking.significantKs() + " of " + ranking.standings.size());
        rows.put("FEPLS above the random band", ranking -> percent(ranking.mean(MethodRanking::shareAboveChance)));
        List<List<String>> lines = rows.entrySet().stream()
                .map(row -> Stream.concat(
                                Stream.of(row.getKey()), rankings.stream().map(row.getValue()))
                        .toList())
                .toList();
        return TextGrid.of(lines.get(0), lines.stream().skip(1));
    }

    Chart rankFigure() {
        return new Chart(
                "Mean rank " + scoring.label(),
                Figures.K,
                new Axis("mean rank; 1 is best", Scale.NUMBER),
                Arrays.stream(Method.values())
                        .map(method -> line(method.label(), standing -> standing.meanRank(method)))
                        .toList());
    }

    Chart winFigure() {
        List<Trace> series = new ArrayList<>(List.of(line("FEPLS", standing -> standing.winRate(Method.FEPLS))));
        test.criticalWins()
                .ifPresent(wins -> series.add(line("significant at 5%", standing -> (double) wins / test.samples())));
        return new Chart(
                "Win rate " + scoring.label(), Figures.K, new Axis("share of pairs won", Scale.PERCENT), series);
    }

    CsvTable table(String name) {
        return CsvTable.of(
                        name,
                        "k," + SampleTables.methodColumns("rank_") + ",pairs,wins,win_rate,p_value",
                        standings.stream(),
                        standing -> {
                            List<Object> row = new ArrayList<>(List.of(standing.k()));
                            Arrays.stream(Method.values()).forEach(method -> row.add(standing.meanRank(method)));
                            row.addAll(List.of(
                                    test.samples(),
                                    standing.wins(Method.FEPLS),
                                    standing.winRate(Method.FEPLS),
                                    standing.pValue(Method.FEPLS)));
                            return row;
                        })
                .labelled("scored", scoring.label());
    }

    private long significantKs() {
        int critical = test.criticalWins().orElse(Integer.MAX_VALUE);
        return standings.stream()
                .filter(standing -> standing.wins(Method.FEPLS) >= critical)
                .count();
    }

    private static double shareAboveChance(Standing standing) {
        long above = standing.rounds().stream()
                .filter(round -> round.covariance(Method.FEPLS) > round.chance().high())
                .count();
        return (double) above / standing.rounds().size();
    }

    private double mean(ToDoubleFunction<Standing> value) {
        return standings.stream().mapToDouble(value).average().orElseThrow();
    }

    private Trace line(String name, ToDoubleFunction<Standing> value) {
        return Trace.of(name, Kind.LINE, standings, Standing::k, value);
    }
}
