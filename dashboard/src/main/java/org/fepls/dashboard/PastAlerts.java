package org.fepls.dashboard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.display.AnyBreach;
import org.fepls.display.Explanation;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;

/** The latest alerts of one pair or book up to a day, newest first, each with the reasons for its bound. */
record PastAlerts(List<AlertLine> alerts, boolean complete) {
    private static final int MOVES_LISTED = 50;
    /** An explanation compares a bound with those of the 250 days or four weeks of hours before it. */
    private static final int PERIODS_READ = 1500;

    static PastAlerts ofPair(DaySearch search, List<StatusRow> rows, Set<String> withdrawn) {
        List<AnyBreach> alerts = new ArrayList<>();
        Map<String, List<SpecificRecord>> byMeasure = new HashMap<>();
        for (StatusRow row : rows.stream().filter(one -> !one.isWarmingUp()).toList()) {
            String pair = row.status().getPair();
            alerts.addAll(search.upToDay(
                    Topic.BREACHES.of(row.measure()),
                    pair,
                    row.places(),
                    MOVES_LISTED,
                    alert -> ifHighest(AnyBreach.of(alert))));
            List<SpecificRecord> records = new ArrayList<>(List.of(row.status()));
            records.addAll(
                    search.upToDay(Topic.OUTCOMES.of(row.measure()), pair, row.places(), PERIODS_READ, Optional::of));
            byMeasure.put(row.measure().label(), records);
        }
        return of(search, alerts, withdrawn, byMeasure);
    }

    static PastAlerts ofBook(DaySearch search, String book, List<StatusRow.Place> places, Set<String> withdrawn) {
        List<AnyBreach> alerts = search.upToDay(
                Topic.LOSS_BREACHES, book, places, MOVES_LISTED, alert -> ifHighest(AnyBreach.of(alert)));
        List<SpecificRecord> records = new ArrayList<>();
        records.addAll(search.upToDay(Topic.LOSS_OUTCOMES, book, places, PERIODS_READ, Optional::of));
        records.addAll(search.upToDay(Topic.LOSS_FORECASTS, book, places, MOVES_LISTED, Optional::of));
        return of(search, alerts, withdrawn, Map.of(Books.MEASURE, records));
    }

    private static PastAlerts of(
            DaySearch search,
            List<AnyBreach> alerts,
            Set<String> withdrawn,
            Map<String, List<SpecificRecord>> byMeasure) {
        return new PastAlerts(
                AlertLine.of(
                        alerts.stream().sorted(LatestAlerts.NEWEST_FIRST).toList(),
                        withdrawn,
                        MOVES_LISTED,
                        alert -> Explanation.of(alert, byMeasure.getOrDefault(alert.measure(), List.of()))
                                .reasons()),
                search.isComplete());
    }

    private static Optional<AnyBreach> ifHighest(AnyBreach alert) {
        return Optional.of(alert).filter(AnyBreach::isHighest);
    }
}
