package org.fepls.report.run;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.Breach;
import org.fepls.avro.Component;
import org.fepls.avro.FittedDirection;
import org.fepls.avro.Forecast;
import org.fepls.avro.Outcome;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.validation.TrackRecord;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.stream.CurveList;
import org.jspecify.annotations.Nullable;

/** What a run has produced for one measure of one pair. */
public final class PairResults {
    private final String pair;
    private final Measure measure;
    /** Late minutes bring a second outcome of a period, which replaces the first. */
    private final SortedMap<Outcome, Outcome> outcomes;

    private final List<Breach> alerts = new ArrayList<>();
    private final Map<String, Instant> takenBackByAlertId = new HashMap<>();
    private @Nullable PairStatus status;
    private @Nullable Forecast latestForecast;
    private @Nullable LatestDirection latestDirection;

    /** The last refit, without the sample that its record carries. */
    record LatestDirection(LocalDate day, List<Component> components, Curve weights, int sampleSize) {}

    PairResults(String pair, Measure measure) {
        this.measure = measure;
        this.pair = pair;
        outcomes = new TreeMap<>(byPeriod(Outcome::getDay, Outcome::getStart));
    }

    void add(SpecificRecord record) {
        if (record instanceof Outcome outcome) {
            outcomes.put(outcome, outcome);
        } else if (record instanceof Breach breach) {
            alerts.add(breach);
        } else if (record instanceof Withdrawal withdrawal) {
            withdrawal.getAlertIds().forEach(id -> takenBackByAlertId.put(id, withdrawal.getTakenBackAt()));
        } else if (record instanceof PairStatus latest) {
            status = latest;
        } else if (record instanceof Forecast forecast) {
            latestForecast = forecast;
        } else if (record instanceof FittedDirection fit) {
            latestDirection = new LatestDirection(
                    fit.getDay(),
                    fit.getComponents(),
                    CurveList.toCurve(fit.getDirection()),
                    fit.getScores().size());
        }
    }

    public String pair() {
        return pair;
    }

    public Measure measure() {
        return measure;
    }

    int outcomeCount() {
        return outcomes.size();
    }

    boolean hasOutcome(LocalDate day, Instant start) {
        String period = measure.period().nameOf(day, start);
        return !outcomes.isEmpty()
                && period.equals(measure.period()
                        .nameOf(outcomes.lastKey().getDay(), outcomes.lastKey().getStart()));
    }

    int alertCount() {
        return alerts.size();
    }

    /** Returns the outcomes, oldest first. */
    public List<Outcome> outcomes() {
        return List.copyOf(outcomes.values());
    }

    /** Returns the alerts by period, level and multiple. */
    public List<Breach> alerts() {
        return alerts.stream()
                .sorted(byPeriod(Breach::getDay, Breach::getStart)
                        .thenComparingDouble(Breach::getLevel)
                        .thenComparingLong(Breach::getMultiple))
                .toList();
    }

    /** Returns the minute that showed the alert to come from a bad print, if one did. */
    Optional<Instant> withdrawnAt(Breach alert) {
        return Optional.ofNullable(takenBackByAlertId.get(alert.getId()));
    }

    List<Breach> withdrawnAlerts() {
        return alerts().stream().filter(alert -> withdrawnAt(alert).isPresent()).toList();
    }

    private <T> Comparator<T> byPeriod(Function<T, LocalDate> day, Function<T, Instant> start) {
        return measure.period() == Period.DAY ? Comparator.comparing(day) : Comparator.comparing(start);
    }

    public Optional<PairStatus> status() {
        return Optional.ofNullable(status);
    }

    public Optional<Forecast> latestForecast() {
        return Optional.ofNullable(latestForecast);
    }

    /** Returns a track record for each level, lowest first. Before the first outcome, they have no days. */
    List<TrackRecord> tracks() {
        if (outcomes.isEmpty() && latestForecast != null) {
            return latestForecast.getBounds().stream()
                    .map(bound -> new TrackRecord(new Level(bound.getLevel()), List.of()))
                    .toList();
        }
        return Tracks.of(outcomes());
    }

    Optional<Risk> latestRisk(Level level) {
        return latestForecast().flatMap(latest -> Tracks.risk(level, latest.getBounds()));
    }

    Optional<LatestDirection> latestDirection() {
        return Optional.ofNullable(latestDirection);
    }
}
