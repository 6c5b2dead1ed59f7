package org.fepls.report.run;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fepls.avro.Bound;
import org.fepls.avro.LossOutcome;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.internal.baseline.LossBaseline;
import org.fepls.estimator.validation.Evidence;
import org.fepls.estimator.validation.ForecastDay;
import org.fepls.estimator.validation.TrackRecord;

/**
 * The results of one book, with their tests and contests, lowest level first. Each day counts for a unit of its gross
 * exposure, or the days on which the book was largest would decide alone.
 */
record BookAssessment(BookResults results, List<Coverage> levels, List<Contest> contests) {

    static BookAssessment of(BookResults results) {
        List<LossOutcome> outcomes = results.outcomes();
        List<Level> levels = outcomes.stream()
                .flatMap(day -> day.getBounds().stream())
                .map(Bound::getLevel)
                .distinct()
                .sorted()
                .map(Level::new)
                .toList();
        List<Coverage> coverages = new ArrayList<>();
        List<Contest> contests = new ArrayList<>();
        for (Level level : levels) {
            List<LossOutcome> days =
                    outcomes.stream().filter(day -> indexOf(level, day) >= 0).toList();
            coverages.add(Coverage.of(ofModel(level, days)));
            List<LossOutcome> shared =
                    days.stream().filter(day -> !day.getBaselines().isEmpty()).toList();
            if (!shared.isEmpty()) {
                contests.add(contest(level, shared));
            }
        }
        return new BookAssessment(results, coverages, contests);
    }

    Optional<Contest> contestAt(Level level) {
        return contests.stream()
                .filter(contest -> contest.level().equals(level))
                .findFirst();
    }

    private static Contest contest(Level level, List<LossOutcome> days) {
        TrackRecord model = ofModel(level, days);
        Map<Rival, Contest.Entry> rivals = new EnumMap<>(Rival.class);
        for (LossBaseline baseline : LossBaseline.values()) {
            rivals.put(Rival.of(baseline), Contest.Entry.of(ofBaseline(baseline, level, days)));
        }
        Evidence test = model.dieboldMariano(ofBaseline(LossBaseline.FILTERED, level, days));
        return new Contest(level, Contest.Entry.of(model), rivals, Rival.FILTERED, test);
    }

    private static TrackRecord ofModel(Level level, List<LossOutcome> days) {
        return track(level, days, day -> day.getBounds().get(indexOf(level, day)));
    }

    private static TrackRecord ofBaseline(LossBaseline baseline, Level level, List<LossOutcome> days) {
        return track(
                level,
                days,
                day -> day.getBaselines().stream()
                        .filter(bounds -> bounds.getName().equals(baseline.label()))
                        .map(bounds -> new Bound(
                                level.probability(), bounds.getValuesAtRisk().get(indexOf(level, day)), Double.NaN))
                        .findFirst()
                        .orElseThrow());
    }

    private static TrackRecord track(Level level, List<LossOutcome> days, Function<LossOutcome, Bound> boundOf) {
        List<ForecastDay> track = new ArrayList<>();
        for (LossOutcome day : days) {
            Bound bound = boundOf.apply(day);
            double gross = day.getGrossExposure();
            Risk risk = new Risk(level, bound.getValueAtRisk() / gross, bound.getExpectedShortfall() / gross);
            track.add(new ForecastDay(risk, day.getRealized() / gross));
        }
        return new TrackRecord(level, track);
    }

    private static int indexOf(Level level, LossOutcome day) {
        return day.getBounds().stream().map(Bound::getLevel).toList().indexOf(level.probability());
    }
}
