package org.fepls.report.run;

import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Contribution;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Withdrawal;
import org.jspecify.annotations.Nullable;

/** The published records of one book. */
final class BookResults {
    private final String book;
    private final List<LossOutcome> outcomes = new ArrayList<>();
    private final List<LossBreach> alerts = new ArrayList<>();
    private final Map<LocalDate, List<Contribution>> openingContributions = new HashMap<>();
    private final Map<String, Instant> takenBackByAlertId = new HashMap<>();
    private @Nullable LossForecast latestForecast;
    private @Nullable BookStatus status;

    BookResults(String book) {
        this.book = book;
    }

    synchronized void add(SpecificRecord record) {
        if (record instanceof LossOutcome outcome) {
            outcomes.add(outcome);
        } else if (record instanceof LossBreach alert) {
            alerts.add(alert);
        } else if (record instanceof Withdrawal withdrawal) {
            withdrawal.getAlertIds().forEach(id -> takenBackByAlertId.put(id, withdrawal.getTakenBackAt()));
        } else if (record instanceof BookStatus latest) {
            status = latest;
        } else if (record instanceof LossForecast forecast) {
            latestForecast = forecast;
            if (forecast.getTradedAt() == null) {
                openingContributions.put(forecast.getDay(), forecast.getContributions());
            }
        }
    }

    String book() {
        return book;
    }

    List<LossOutcome> outcomes() {
        return outcomes;
    }

    List<LossBreach> alerts() {
        return alerts;
    }

    Optional<Instant> withdrawnAt(LossBreach alert) {
        return Optional.ofNullable(takenBackByAlertId.get(alert.getId()));
    }

    List<LossBreach> withdrawnAlerts() {
        return alerts.stream().filter(alert -> withdrawnAt(alert).isPresent()).toList();
    }

    List<Contribution> contributions(LossOutcome day) {
        return openingContributions.getOrDefault(day.getDay(), List.of());
    }

    Optional<LossForecast> latestForecast() {
        return Optional.ofNullable(latestForecast);
    }

    Optional<BookStatus> status() {
        return Optional.ofNullable(status);
    }
}
