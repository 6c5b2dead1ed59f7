package org.fepls.dashboard;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Forecast;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Period;
import org.fepls.schemas.Topic;

/**
 * A closed day of a pair, in the form of {@link PairReader.Today}.
 *
 * @param gauges what the day came to, in each measure that bounds a day
 * @param path empty unless the day's fall or rise has an outcome, since only that knows of the opening gap
 */
record PastDay(
        List<Gauge> gauges,
        List<CountedMinutes.Return> minutes,
        List<CountedMinutes.Point> path,
        List<Forecast> days,
        List<Forecast> hours,
        List<Withdrawal> withdrawals,
        boolean complete) {
    static PastDay read(DaySearch search, List<StatusRow> rows, List<Withdrawal> withdrawals) {
        PairStatus status = rows.get(0).status();
        List<Forecast> days = new ArrayList<>();
        List<Forecast> hours = new ArrayList<>();
        List<Outcome> outcomes = new ArrayList<>();
        for (StatusRow row : rows.stream().filter(one -> !one.isWarmingUp()).toList()) {
            Topic<Forecast> forecasts = Topic.FORECASTS.of(row.measure());
            if (row.measure().period() == Period.HOUR) {
                hours.addAll(search.ofDay(forecasts, status.getPair(), row.places(), PairReader.MOST_HOURS));
            } else {
                days.addAll(search.ofDay(forecasts, status.getPair(), row.places(), 1));
                outcomes.addAll(search.ofDay(Topic.OUTCOMES.of(row.measure()), status.getPair(), row.places(), 1));
            }
        }
        CountedMinutes minutes = new CountedMinutes(
                search.ofDay(Topic.DAILY_CURVES, status.getSymbol(), List.of(), 1).stream()
                        .flatMap(PastDay::minutesOf)
                        .toList(),
                Instant.MIN,
                Instant.MAX);
        List<CountedMinutes.Return> returns = minutes.returnsUpTo(InputLimits.MAX_LOG_RETURN);
        Double largest = returns.stream()
                .map(CountedMinutes.Return::logReturn)
                .max(Comparator.comparingDouble(Math::abs))
                .orElse(null);
        return new PastDay(
                outcomes.stream().map(outcome -> Gauge.of(outcome, largest)).toList(),
                returns,
                outcomes.stream()
                        .map(Outcome::getChange)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .map(minutes::pathTo)
                        .orElse(List.of()),
                days,
                hours,
                withdrawals.stream()
                        .filter(one -> one.getDay().equals(search.day()))
                        .toList(),
                search.isComplete());
    }

    /** A curve has 0 where there was no bar. */
    private static Stream<MinuteReturn> minutesOf(DailyCurve curve) {
        List<Double> returns = curve.getLogReturns();
        return IntStream.range(0, returns.size())
                .filter(slot -> returns.get(slot) != 0)
                .mapToObj(slot -> new MinuteReturn(
                        curve.getSymbol(), curve.getStart().plus(slot, ChronoUnit.MINUTES), returns.get(slot)));
    }
}
