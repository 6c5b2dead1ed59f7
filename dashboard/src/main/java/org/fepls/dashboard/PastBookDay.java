package org.fepls.dashboard;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.display.AnyBreach;
import org.fepls.schemas.Topic;

/**
 * A closed day of a book.
 *
 * @param forecasts that of its opening holdings, and then one for each trade
 * @param gauges what the opening holdings came to, if the day has an outcome
 * @param path from the statuses that Kafka has not yet compacted away
 * @param alerts the highest of each move, without those that were withdrawn
 */
record PastBookDay(
        List<LossForecast> forecasts,
        List<Gauge> gauges,
        List<ProfitPath.Point> path,
        List<LossBreach> alerts,
        boolean complete) {
    private static final int MOST_FORECASTS = 100;
    /** A day's minutes, with room for a second status of each. */
    private static final int MOST_STATUSES = 2 * 1440;

    static PastBookDay read(DaySearch search, String book, List<StatusRow.Place> places, Set<String> withdrawn) {
        List<LossForecast> forecasts = search.ofDay(Topic.LOSS_FORECASTS, book, places, MOST_FORECASTS);
        List<LossOutcome> outcomes = search.ofDay(Topic.LOSS_OUTCOMES, book, places, 1);
        List<LossBreach> alerts = search.ofDay(Topic.LOSS_BREACHES, book, places, LatestAlerts.KEPT).stream()
                .filter(alert -> AnyBreach.of(alert).isHighest() && !withdrawn.contains(alert.getId()))
                .toList();
        List<ProfitPath.Point> points =
                search.upToDay(Topic.BOOK_STATUS, book, places, MOST_STATUSES, ProfitPath::pointOf);
        Instant start = forecasts.isEmpty() ? Instant.MAX : forecasts.get(0).getStart();
        return new PastBookDay(
                forecasts,
                outcomes.stream().map(Gauge::of).toList(),
                points.stream().filter(point -> !point.minute().isBefore(start)).toList(),
                alerts,
                search.isComplete());
    }
}
