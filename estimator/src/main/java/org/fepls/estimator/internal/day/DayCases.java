package org.fepls.estimator.internal.day;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Observation;
import org.fepls.estimator.Sample;
import org.fepls.estimator.internal.Prior;
import org.fepls.estimator.internal.Regressors;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.History;
import org.fepls.estimator.model.Model;
import org.fepls.estimator.model.PastDay;
import org.jspecify.annotations.Nullable;

/** Turns one symbol's usable days into cases for {@link Prior#fit}: each day, as seen from a few days before it. */
public final class DayCases {
    /** The sizes of sample at which a prior matters most. */
    private static final List<Integer> SAMPLE_DAYS = List.of(5, 10, 20);

    private final Model jumpModel = new CalibratedModel();
    private final List<PastDay> jumps = new ArrayList<>();
    private final List<PastSwing> swings = new ArrayList<>();
    private @Nullable Curve lastFeatures;

    /** Takes the next usable day. */
    public void add(LocalDate date, Curve returns, DaySwing swing) {
        if (lastFeatures != null) {
            jumps.add(new PastDay(date, new Observation(lastFeatures, jumpModel.response(returns))));
            swings.add(new PastSwing(new ComingDay(date, lastFeatures, List.of()), swing));
        }
        lastFeatures = jumpModel.features(returns);
    }

    public List<Prior.Case> ofJump() {
        return cases(jumps, (past, day) -> {
            Curve features = day.observation().curve();
            Sample sample = new History(Grid.regular(features.size()), past).sample();
            double logJump = DaySwing.log(day.observation().response());
            return new Prior.Case(EarlyJump.signs(sample, features), logJump, logJump);
        });
    }

    public List<Prior.Case> of(Side side) {
        return cases(swings, (past, day) -> {
            Curve features = day.ahead().features();
            Grid grid = Grid.regular(features.size());
            Trend trend = new SwingHistory(side, grid, past).trend();
            return new Prior.Case(
                    trend.signs(Regressors.score(Direction.flat(grid), features)),
                    trend.liftedSize(day.swing().logSize()),
                    DaySwing.log(side.of(day.swing())));
        });
    }

    private static <T> List<Prior.Case> cases(List<T> days, BiFunction<List<T>, T, Prior.Case> caseOf) {
        List<Prior.Case> cases = new ArrayList<>();
        for (int sampleDays : SAMPLE_DAYS) {
            for (int day = sampleDays; day < days.size(); day++) {
                cases.add(caseOf.apply(days.subList(day - sampleDays, day), days.get(day)));
            }
        }
        return cases;
    }
}
