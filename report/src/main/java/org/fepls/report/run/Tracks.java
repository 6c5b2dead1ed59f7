package org.fepls.report.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.fepls.avro.Bound;
import org.fepls.avro.Outcome;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.validation.ForecastDay;
import org.fepls.estimator.validation.TrackRecord;

/** Sorts outcomes by level. The levels may differ from day to day, if a run was resumed with other settings. */
public final class Tracks {
    private Tracks() {}

    /** Returns a track record for each level that occurs, lowest first. */
    static List<TrackRecord> of(List<Outcome> outcomes) {
        return levels(outcomes).stream().map(level -> at(level, outcomes)).toList();
    }

    public static TrackRecord at(Level level, List<Outcome> outcomes) {
        List<ForecastDay> days = new ArrayList<>();
        for (Outcome day : outcomes) {
            risk(level, day.getBounds()).ifPresent(risk -> days.add(new ForecastDay(risk, day.getRealized())));
        }
        return new TrackRecord(level, days);
    }

    static List<Level> levels(List<Outcome> outcomes) {
        Set<Double> levels = new TreeSet<>();
        outcomes.forEach(outcome -> outcome.getBounds().forEach(bound -> levels.add(bound.getLevel())));
        return levels.stream().map(Level::new).toList();
    }

    static List<Outcome> having(Level level, List<Outcome> outcomes) {
        return outcomes.stream()
                .filter(day -> risk(level, day.getBounds()).isPresent())
                .toList();
    }

    static Optional<Risk> risk(Level level, List<Bound> bounds) {
        for (Bound bound : bounds) {
            if (bound.getLevel() == level.probability()) {
                return Optional.of(new Risk(level, bound.getValueAtRisk(), bound.getExpectedShortfall()));
            }
        }
        return Optional.empty();
    }
}
