package org.fepls.report.run;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
import org.fepls.report.output.Spool;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.stream.CurveList;
import org.jspecify.annotations.Nullable;

/** What a run has produced for one measure of one pair. */
public final class PairResults {
    private final String pair;
    private final Measure measure;
    private final SpooledOutcomes outcomes;
    private final List<Breach> alerts = new ArrayList<>();
    private final Map<String, Instant> takenBackByAlertId = new HashMap<>();
    private @Nullable PairStatus status;
    private @Nullable Forecast latestForecast;
    private @Nullable LatestDirection latestDirection;

    /** The last refit, without the sample that its record carries. */
    record LatestDirection(LocalDate day, List<Component> components, Curve weights, int sampleSize) {}

    PairResults(String pair, Measure measure, Spool spool) {
        this.measure = measure;
        this.pair = pair;
        outcomes = new SpooledOutcomes(pair, measure, spool);
    }

    synchronized void add(SpecificRecord record) {
        if (record instanceof Outcome outcome) {
            outcomes.add(outcome);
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
        return outcomes.count();
    }

    boolean hasOutcome(LocalDate day, Instant start) {
        return outcomes.endsWith(day, start);
    }

    int alertCount() {
        return alerts.size();
    }

    /** Reads the outcomes from disk, oldest first. */
    public List<Outcome> outcomes() {
        return outcomes.all();
    }

    /** Returns the alerts by period, level and multiple. */
    public List<Breach> alerts() {
        Comparator<Breach> byPeriod = measure.period() == Period.DAY
                ? Comparator.comparing(Breach::getDay)
                : Comparator.comparing(Breach::getStart);
        return alerts.stream()
                .sorted(byPeriod.thenComparingDouble(Breach::getLevel).thenComparingLong(Breach::getMultiple))
                .toList();
    }

    /** Returns the minute that showed the alert to come from a bad print, if one did. */
    Optional<Instant> withdrawnAt(Breach alert) {
        return Optional.ofNullable(takenBackByAlertId.get(alert.getId()));
    }

    List<Breach> withdrawnAlerts() {
        return alerts().stream().filter(alert -> withdrawnAt(alert).isPresent()).toList();
    }

    public Optional<PairStatus> status() {
        return Optional.ofNullable(status);
    }

    public Optional<Forecast> latestForecast() {
        return Optional.ofNullable(latestForecast);
    }

    /** Returns a track record for each level, lowest first. Before the first outcome, they have no days. */
    List<TrackRecord> tracks() {
        if (outcomeCount() == 0 && latestForecast != null) {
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
