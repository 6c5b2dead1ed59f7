package org.fepls.report.paper;

import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.competition.Competition;
import org.fepls.estimator.competition.Round;

/** The two ways to hold the competition. */
enum Scoring {
    IN_SAMPLE,
    OUT_OF_SAMPLE;

    /** The smallest sample whose halves each allow a round. */
    static final int MIN_SAMPLE_SIZE = 2 * Fepls.MIN_SAMPLE_SIZE;

    static final String EXPLANATION = "Each method is scored by the covariance of its score with the response, among"
            + " the k largest responses. In sample, as in the paper, it is scored on the tail that it was fitted on,"
            + " which flatters FEPLS. Out of sample, it is fitted on the earlier half and scored on the later.";

    /** Each round solves a k × k eigenproblem. */
    private static final int MAX_K = 100;

    String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', ' ');
    }

    Competition competition(Analysis analysis) {
        return this == IN_SAMPLE
                ? Competition.inSample(analysis.estimator(), analysis.sample())
                : Competition.outOfSample(analysis.estimator(), analysis.sample());
    }

    /** Returns a round for each k from 5 to a fifth of what is fitted, and to 100 at most. */
    static List<Round> rounds(Competition competition) {
        return competition.rounds(IntStream.rangeClosed(Fepls.MIN_K, Math.min(competition.maxK(), MAX_K))
                .toArray());
    }
}
