package org.fepls.stream.internal.book;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Outlook;
import org.fepls.avro.Withdrawal;
import org.fepls.estimator.Risk;
import org.fepls.schemas.Period;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.day.Session;
import org.fepls.stream.day.TradingHours;
import org.fepls.stream.internal.Alarm;
import org.fepls.stream.internal.Risks;
import org.jspecify.annotations.Nullable;

/** Puts one book's results into the records of its topics. */
final class BookRecords {
    private final String book;
    private final BookOutput output;

    BookRecords(String book, BookOutput output) {
        this.book = book;
        this.output = output;
    }

    /** Publishes the forecast of the day's present holdings, if it has bounds. */
    void forecast(BookDay day, @Nullable Instant tradedAt) {
        BookForecast forecast = day.present().forecast();
        if (!forecast.hasBounds()) {
            return;
        }
        Session session = day.session();
        output.publish(
                Topic.LOSS_FORECASTS,
                book,
                LossForecast.newBuilder()
                        .setBook(book)
                        .setDay(session.date())
                        .setStart(session.start())
                        .setEnd(session.end())
                        .setTradedAt(tradedAt)
                        .setSampleSize(forecast.sampleSize())
                        .setPriorWeight(forecast.priorWeight())
                        .setBounds(Risks.bounds(forecast.risks()))
                        .setContributions(forecast.contributions())
                        .setEvents(forecast.news())
                        .setProblems(forecast.problems())
                        .build());
    }

    void outlook(BookDay day, long fromMinute, List<Risk> risks, double profit) {
        output.publish(
                Topic.OUTLOOKS,
                book,
                Outlook.newBuilder()
                        .setPair(book)
                        .setMeasure(Books.MEASURE)
                        .setHorizon(Period.DAY.label())
                        .setFrom(Minutes.start(fromMinute))
                        .setUntil(day.session().end())
                        .setBounds(Risks.bounds(risks))
                        .setProfit(profit)
                        .build());
    }

    void outcome(BookDay day, DaySoFar result) {
        BookForecast forecast = day.opening().forecast();
        output.publish(
                Topic.LOSS_OUTCOMES,
                book,
                LossOutcome.newBuilder()
                        .setBook(book)
                        .setDay(day.session().date())
                        .setStart(day.session().start())
                        .setBounds(Risks.bounds(forecast.risks()))
                        .setRealized(result.openingLows.largest())
                        .setProfit(result.openingProfit)
                        .setGrossExposure(day.opening().valuation().grossExposure())
                        .setPriorWeight(forecast.priorWeight())
                        .setBaselines(forecast.baselines())
                        .setProblems(forecast.problems())
                        .build());
    }

    /** Publishes the alerts of one minute, which come lowest first. */
    void breaches(BookDay day, List<DayAlerts.Raised> alerts, double profit, Quotes quotes, Instant receivedAt) {
        for (DayAlerts.Raised alert : alerts) {
            Alarm highest = alerts.get(alerts.size() - 1).alarm();
            Risk risk = alert.alarm().risk();
            output.publish(
                    Topic.LOSS_BREACHES,
                    book,
                    LossBreach.newBuilder()
                            .setId(id(day, alert))
                            .setBook(book)
                            .setDay(day.session().date())
                            .setStart(day.session().start())
                            .setEnd(day.session().end())
                            .setPreviousDay(day.previous())
                            .setLevel(risk.level().probability())
                            .setHighestLevel(highest.risk().level().probability())
                            .setMultiple(alert.alarm().multiple())
                            .setHighestMultiple(highest.multiple())
                            .setMinute(Minutes.start(alert.minute()))
                            .setProfit(profit)
                            .setValueAtRisk(risk.valueAtRisk())
                            .setExpectedShortfall(risk.expectedShortfall())
                            .setPriorWeight(day.present().forecast().priorWeight())
                            .setTopLevel(Risks.topLevel(day.alertRisks()))
                            .setUsualDay(day.present().forecast().usualDay())
                            .setProfits(day.present().valuation().profits(quotes, alert.minute()))
                            .setStale(quotes.staleAt(alert.minute()))
                            .setLikelySplits(quotes.likelySplitsAt(alert.minute()))
                            .setProblems(day.present().forecast().problems())
                            .setReceivedAt(receivedAt)
                            .build());
        }
    }

    /** Withdraws the alerts that a bad print of the symbol raised, if there are any. */
    void withdrawal(BookDay day, List<DayAlerts.Raised> alerts, String symbol, long minute, Instant receivedAt) {
        if (alerts.isEmpty()) {
            return;
        }
        output.publish(
                Topic.WITHDRAWALS,
                book,
                Withdrawal.newBuilder()
                        .setAlertIds(
                                alerts.stream().map(alert -> id(day, alert)).toList())
                        .setPair(book)
                        .setSymbol(symbol)
                        .setMeasure(Books.MEASURE)
                        .setDay(day.session().date())
                        .setStart(day.session().start())
                        .setHighestLevel(alerts.get(alerts.size() - 1)
                                .alarm()
                                .risk()
                                .level()
                                .probability())
                        .setMinute(Minutes.start(alerts.get(0).minute()))
                        .setTakenBackAt(Minutes.start(minute))
                        .setReceivedAt(receivedAt)
                        .build());
    }

    void status(
            StoredBook state,
            Quotes quotes,
            TradingHours hours,
            int sampleNeeded,
            List<String> waitingFor,
            Instant now) {
        long minute = state.nextMinute - 1;
        BookDay day = state.day;
        Session session = day == null ? state.previous : day.session();
        BookForecast forecast = day == null ? BookForecast.NONE : day.present().forecast();
        output.publish(
                Topic.BOOK_STATUS,
                book,
                BookStatus.newBuilder()
                        .setBook(book)
                        .setState(stateOf(state))
                        .setHoldings(state.ledger.held())
                        .setLastMinute(minute < Minutes.of(Books.FROM_THE_START) ? null : Minutes.start(minute))
                        .setDay(session == null ? null : session.date())
                        .setStart(session == null ? null : session.start())
                        .setEnd(session == null ? null : session.end())
                        .setPreviousDay(day == null ? null : day.previous())
                        .setProfit(state.soFar.profit)
                        .setLargestLoss(state.soFar.lows.largestBelieved())
                        .setBounds(Risks.bounds(forecast.risks()))
                        .setAlertBounds(day == null ? List.of() : Risks.bounds(day.alertRisks()))
                        .setContributions(forecast.contributions())
                        .setProfits(
                                day == null
                                        ? List.of()
                                        : day.present().valuation().profits(quotes, minute))
                        .setSampleSize(forecast.sampleSize())
                        .setSampleNeeded(sampleNeeded)
                        .setPriorWeight(forecast.priorWeight())
                        .setStale(quotes.staleAt(minute))
                        .setWaitingFor(waitingFor)
                        .setProblems(Stream.of(
                                        state.ledger.refusal().stream(),
                                        awaitedPasts(quotes, waitingFor),
                                        forecast.problems().stream())
                                .flatMap(sentences -> sentences)
                                .toList())
                        .setOpensAt(
                                stateOf(state) == BookState.CLOSED
                                        ? hours.sessionAt(Minutes.start(state.nextMinute))
                                                .start()
                                        : null)
                        .setUpdatedAt(now)
                        .build());
    }

    /** A symbol that has been timed out is left out instead, and the forecast says that. */
    private static Stream<String> awaitedPasts(Quotes quotes, List<String> waitingFor) {
        List<String> symbols = waitingFor.stream()
                .filter(symbol -> quotes.member(symbol).awaitsPast()
                        && quotes.member(symbol).passedUntil() == Minutes.NEVER)
                .toList();
        return symbols.isEmpty()
                ? Stream.empty()
                : Stream.of(
                        "The book waits for the history of " + String.join(", ", symbols) + ", which is being read.");
    }

    private static BookState stateOf(StoredBook state) {
        if (state.ledger.symbols().isEmpty()) {
            return BookState.EMPTY;
        }
        if (state.day == null) {
            return state.previous == null ? BookState.WARMING_UP : BookState.CLOSED;
        }
        return state.day.present().forecast().hasBounds() ? BookState.MONITORING : BookState.WARMING_UP;
    }

    private String id(BookDay day, DayAlerts.Raised alert) {
        return book + "/" + Books.MEASURE + "/" + day.session().date() + "/"
                + alert.alarm().idSuffix(alert.repeats());
    }
}
