package org.fepls.report.run;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.fepls.avro.Outcome;
import org.fepls.estimator.Level;
import org.fepls.estimator.validation.Evidence;
import org.fepls.estimator.validation.TrackRecord;

/**
 * How a model fared against its baselines at one level, on the periods that all of them forecast.
 *
 * @param dieboldMariano the test against the strongest, whose statistic is negative where the model is better
 */
record Contest(Level level, Entry model, Map<Rival, Entry> rivals, Rival strongest, Evidence dieboldMariano) {
    record Entry(int periods, int breaches, Evidence kupiec, double quantileLoss) {
        static Entry of(TrackRecord track) {
            return new Entry(track.days().size(), track.breaches(), track.kupiec(), track.quantileLoss());
        }
    }

    /** Returns a contest for each level at which all the baselines forecast some of the outcomes. */
    static List<Contest> against(Map<Rival, BaselineBounds> baselines, Rival strongest, List<Outcome> outcomes) {
        List<Outcome> shared = outcomes.stream()
                .filter(outcome -> baselines.values().stream().allMatch(bounds -> bounds.covers(outcome)))
                .toList();
        List<Contest> contests = new ArrayList<>();
        for (TrackRecord model : Tracks.of(shared)) {
            Level level = model.level();
            Map<Rival, Entry> rivals = new EnumMap<>(Rival.class);
            baselines.forEach((rival, bounds) -> rivals.put(rival, Entry.of(bounds.track(level, shared))));
            Evidence test = model.dieboldMariano(
                    requireNonNull(baselines.get(strongest)).track(level, shared));
            contests.add(new Contest(level, Entry.of(model), rivals, strongest, test));
        }
        return contests;
    }

    Entry of(Rival rival) {
        return requireNonNull(rivals.get(rival));
    }

    /** Returns the entry's quantile loss as a multiple of a baseline's. Equal losses give 1, also if they are 0. */
    double lossOver(Rival rival, Entry entry) {
        double rivalLoss = of(rival).quantileLoss();
        return entry.quantileLoss() == rivalLoss ? 1 : entry.quantileLoss() / rivalLoss;
    }

    double modelLossRatio() {
        return lossOver(strongest, model);
    }
}
