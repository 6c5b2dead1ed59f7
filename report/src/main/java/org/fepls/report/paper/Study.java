package org.fepls.report.paper;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Level;
import org.fepls.report.KnownSymbols;
import org.fepls.schemas.internal.UsageException;
import org.fepls.stream.pair.Pair;
import org.fepls.stream.pair.Pairs;

/**
 * The paper's section 5, on any pairs.
 *
 * @param stride the sample takes a pair's first day and every {@code stride}-th after it
 */
public record Study(Fepls estimator, int stride, List<Level> levels, double bandwidth) {
    /** Each adds six figures to one page. */
    private static final int MAX_PAIRS = 100;

    /** Returns the pairs that are listed or, if none is, all ordered pairs of the symbols. */
    public static List<Pair> pairs(Pairs listed, Set<String> symbols) {
        KnownSymbols.require(listed, symbols);
        long count = listed.listed().isEmpty()
                ? (long) symbols.size() * symbols.size()
                : listed.listed().size();
        if (count > MAX_PAIRS) {
            throw new UsageException("A study takes at most " + MAX_PAIRS + " pairs, but this one has " + count
                    + ". Give fewer symbols, or choose pairs with --pair.");
        }
        return listed.listed().isEmpty()
                ? symbols.stream()
                        .flatMap(response -> symbols.stream().map(covariate -> new Pair(response, List.of(covariate))))
                        .toList()
                : listed.listed();
    }

    /** Studies the pairs on all cores, and calls {@code onPairDone} from any of them. */
    public Report run(MarketDays market, List<Pair> pairs, Runnable onPairDone) {
        List<PairStudy> studied = pairs.parallelStream()
                .flatMap(pair -> {
                    Optional<PairStudy> study = study(market, pair);
                    onPairDone.run();
                    return study.stream();
                })
                .toList();
        if (studied.isEmpty()) {
            throw new UsageException("No pair has a sample of " + Scoring.MIN_SAMPLE_SIZE + " days, which takes about "
                    + (long) stride * Scoring.MIN_SAMPLE_SIZE + " usable days of minute prices at a stride of " + stride
                    + ". Give longer files" + (stride > 1 ? ", or --stride 1." : "."));
        }
        List<String> skipped = new ArrayList<>(pairs.stream().map(Pair::name).toList());
        studied.forEach(study -> skipped.remove(study.name()));
        return new StudyReport(
                this,
                studied,
                skipped,
                MethodRanking.of(studied, PairStudy::rounds),
                MethodRanking.of(studied, PairStudy::whitenedRounds));
    }

    private Optional<PairStudy> study(MarketDays market, Pair pair) {
        return market.sample(pair, stride)
                .filter(sample -> sample.size() >= Scoring.MIN_SAMPLE_SIZE)
                .map(sample -> PairStudy.of(pair.name(), Analysis.of(estimator, sample, levels, bandwidth)));
    }
}
