package org.fepls.report.explain;

import java.io.PrintWriter;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.Forecast;
import org.fepls.avro.LossForecast;
import org.fepls.display.AnyBreach;
import org.fepls.display.Explanation;
import org.fepls.display.MoveSoFar;
import org.fepls.display.MoveWords;
import org.fepls.display.Text;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.UsageException;
import org.fepls.schemas.internal.book.Books;
import org.fepls.schemas.internal.lookup.Records;
import org.fepls.stream.pair.Pair;

/** Finds the records behind an alert, or behind the bounds at some time, and prints their explanation. */
public record Inquiry(Records records, PrintWriter out) {
    /** A forecast, and the minutes that count in its move up to the time that is asked about. */
    private record Covered(Forecast forecast, Measure measure, Instant first, Instant last) {}

    public void answer(Question question) {
        if (question instanceof Question.OfAlert alert) {
            answer(alert);
        } else if (question instanceof Question.OfTime bounds) {
            answer(bounds.name(), bounds.time(), bounds.measures());
        }
    }

    private void answer(Question.OfAlert question) {
        print(alerts(question.name(), question.measure()).stream()
                .filter(one -> one.id().equals(question.id()))
                .findFirst()
                .orElseThrow(() -> new UsageException("These topics hold no alert " + question.id()
                        + ". Check the id and the topic-prefix, or give the name and a time.")));
    }

    private void answer(String name, AskedTime time, List<Measure> measures) {
        NavigableSet<LocalDate> forecastDays = new TreeSet<>();
        List<Covered> periods = new ArrayList<>();
        for (Measure measure : measures) {
            List<Forecast> forecasts = records.of(Topic.FORECASTS.of(measure), name);
            forecasts.forEach(forecast -> forecastDays.add(forecast.getDay()));
            if (measure.period() == Period.DAY || time.minute() != null) {
                covered(measure, forecasts, time).ifPresent(periods::add);
            }
        }
        if (!periods.isEmpty()) {
            explainPair(name, periods, time);
        }
        List<LossForecast> ofBook = records.of(Topic.LOSS_FORECASTS, name);
        ofBook.forEach(forecast -> forecastDays.add(forecast.getDay()));
        if (forecastDays.isEmpty()) {
            throw new UsageException("These topics hold no forecast of a pair or book called " + name
                    + ". Check the name, the measure and the topic-prefix.");
        }
        if (!explainBook(ofBook, time) && periods.isEmpty()) {
            throw new UsageException(name + " had no bound " + time + ". Its forecasts run from "
                    + forecastDays.first() + " to " + forecastDays.last()
                    + ": give a time within its trading hours on one of those days.");
        }
    }

    private static Optional<Covered> covered(Measure measure, List<Forecast> forecasts, AskedTime time) {
        for (int index = forecasts.size() - 1; index >= 0; index--) {
            Forecast forecast = forecasts.get(index);
            if (time.isIn(forecast.getDay(), forecast.getStart(), forecast.getEnd())) {
                Instant first = forecast.getStart();
                if (index > 0
                        && InputPath.countsBreaks(measure)
                        && forecasts.get(index - 1).getEnd().isBefore(first)) {
                    first = forecasts.get(index - 1).getEnd();
                }
                return Optional.of(new Covered(forecast, measure, first, time.lastMinuteBefore(forecast.getEnd())));
            }
        }
        return Optional.empty();
    }

    private void explainPair(String pair, List<Covered> periods, AskedTime time) {
        Instant first = Collections.min(periods.stream().map(Covered::first).toList());
        InputPath path = new InputPath(records.minutes(
                Pair.parse(pair).response(),
                first,
                Collections.max(periods.stream().map(Covered::last).toList())));
        for (Covered covered : periods) {
            Measure measure = covered.measure();
            MoveSoFar move = path.move(measure, covered.first(), covered.last()).orElse(null);
            print(
                    pair + ", " + measure.label() + ", " + time,
                    Explanation.of(covered.forecast(), move, records.of(Topic.OUTCOMES.of(measure), pair)));
            printAlerts(alerts(pair, measure.label()), covered.first(), covered.last());
        }
    }

    private boolean explainBook(List<LossForecast> forecasts, AskedTime time) {
        Optional<LossForecast> held = forecasts.stream()
                .filter(one -> time.isIn(one.getDay(), one.getStart(), one.getEnd()))
                .filter(one ->
                        one.getTradedAt() == null || !one.getTradedAt().isAfter(time.lastMinuteBefore(one.getEnd())))
                .reduce((earlier, later) -> later);
        held.ifPresent(forecast -> {
            String book = forecast.getBook();
            print(book + ", " + Books.MEASURE + ", " + time, Explanation.of(forecast, history(book, Books.MEASURE)));
            printAlerts(alerts(book, Books.MEASURE), forecast.getStart(), time.lastMinuteBefore(forecast.getEnd()));
        });
        return held.isPresent();
    }

    private void print(AnyBreach alert) {
        String name = alert.target().name();
        print(MoveWords.of(List.of(alert)).line(), Explanation.of(alert, history(name, alert.measure())));
        records.of(Topic.WITHDRAWALS, name).stream()
                .filter(withdrawal -> withdrawal.getAlertIds().contains(alert.id()))
                .forEach(withdrawal -> out.println("  The alert was withdrawn at "
                        + Text.minute(withdrawal.getTakenBackAt()) + ", since it came from a wrong price."));
    }

    private void print(String title, Explanation explanation) {
        out.println(Text.plain(title));
        explanation.sentences().forEach(sentence -> out.println("  " + sentence));
    }

    private void printAlerts(List<AnyBreach> alerts, Instant first, Instant last) {
        alerts.stream()
                .filter(alert -> alert.isHighest()
                        && !alert.minute().isBefore(first)
                        && !alert.minute().isAfter(last))
                .forEach(alert -> out.println("  Alert " + Text.plain(alert.id()) + ": "
                        + MoveWords.of(List.of(alert)).line()));
        out.println();
    }

    private List<AnyBreach> alerts(String name, String measure) {
        return measure.equals(Books.MEASURE)
                ? records.of(Topic.LOSS_BREACHES, name).stream()
                        .map(AnyBreach::of)
                        .toList()
                : records.of(Topic.BREACHES.of(Measure.parse(measure)), name).stream()
                        .map(AnyBreach::of)
                        .toList();
    }

    private List<SpecificRecord> history(String name, String measure) {
        List<Topic<?>> topics = measure.equals(Books.MEASURE)
                ? List.of(Topic.LOSS_FORECASTS, Topic.LOSS_OUTCOMES, Topic.BOOK_STATUS)
                : List.of(Topic.FORECASTS.of(Measure.parse(measure)), Topic.OUTCOMES.of(Measure.parse(measure)));
        List<SpecificRecord> history = new ArrayList<>();
        topics.forEach(topic -> history.addAll(records.of(topic, name)));
        return history;
    }
}
