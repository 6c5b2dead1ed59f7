package org.fepls.report.paper;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fepls.estimator.Whitening;
import org.fepls.estimator.competition.Competition;
import org.fepls.estimator.competition.Round;
import org.fepls.estimator.diagnostics.Diagnosis;
import org.fepls.report.output.Chart;
import org.fepls.report.output.Chart.Axis;
import org.fepls.report.output.Chart.Scale;

/** All that the study finds about one pair. It keeps none of the curves, so that many pairs fit in memory. */
record PairStudy(
        String name,
        int days,
        Diagnosis diagnosis,
        List<String> warnings,
        Map<Scoring, List<Round>> rounds,
        Map<Scoring, List<Round>> whitenedRounds,
        List<Chart> figures,
        List<CsvTable> tables) {
    static PairStudy of(String name, Analysis analysis) {
        Map<Scoring, List<Round>> rounds = new EnumMap<>(Scoring.class);
        Map<Scoring, List<Round>> whitenedRounds = new EnumMap<>(Scoring.class);
        List<Chart> figures = new ArrayList<>(List.of(
                Figures.hill(analysis),
                Figures.covariances(analysis),
                Figures.quantiles(analysis, new Axis("largest one-minute move Y", Scale.PERCENT))));
        List<CsvTable> tables = new ArrayList<>(SampleTables.of(analysis).toList());
        for (Scoring scoring : Scoring.values()) {
            Competition competition = scoring.competition(analysis);
            List<Round> own = Scoring.rounds(competition);
            rounds.put(scoring, own);
            whitenedRounds.put(scoring, competition.replayedWith(Whitening.USUAL, own));
            figures.add(Figures.competition(scoring, own));
            tables.add(SampleTables.of(scoring, own));
        }
        figures.add(Figures.tauShifts(analysis));
        tables.add(summary(analysis));
        return new PairStudy(
                name,
                analysis.sample().size(),
                analysis.diagnosis(),
                Findings.warnings(analysis),
                rounds,
                whitenedRounds,
                figures,
                tables.stream().map(table -> table.labelled("pair", name)).toList());
    }

    List<Round> rounds(Scoring scoring) {
        return requireNonNull(rounds.get(scoring));
    }

    /** Returns the same rounds with our variant in the place of the paper's estimator. */
    List<Round> whitenedRounds(Scoring scoring) {
        return requireNonNull(whitenedRounds.get(scoring));
    }

    private static CsvTable summary(Analysis analysis) {
        return CsvTable.of(
                "pairs.csv",
                "days,k,threshold,tail_index,tail,bootstrap_cosine,lowest_tau_cosine",
                Stream.of(analysis.diagnosis()),
                diagnosis -> List.of(
                        analysis.sample().size(),
                        diagnosis.fit().k(),
                        diagnosis.fit().threshold(),
                        diagnosis.tailIndex().index(),
                        Findings.tail(diagnosis),
                        diagnosis.bootstrap().medianCosine(),
                        diagnosis.largestShift().cosine()));
    }
}
