package org.fepls.dashboard;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.fepls.avro.FittedDirection;
import org.fepls.avro.Forecast;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.dashboard.TopicHistory.Found;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.WireDecoder;
import org.jspecify.annotations.Nullable;

/** Reads what the page of one pair shows, and remembers how far it has read. Not thread-safe. */
final class PairReader {
    static final int OUTCOMES_KEPT = 1000;
    /** A day's minutes, with room for a heartbeat and a repeat of each. */
    private static final int MINUTES_KEPT = 3 * 1440;
    /** The day on which the clocks go back. */
    private static final Duration LONGEST_DAY = Duration.ofHours(25);

    private final String pair;
    private final KafkaConsumer<String, byte[]> consumer;
    private final TopicNames topics;
    private final SchemaRegistry registry;
    private final TopicHistory<MinuteReturn> input;
    private final Map<Measure, TopicHistory<Forecast>> forecasts = new EnumMap<>(Measure.class);
    private final Map<Measure, TopicHistory<Outcome>> outcomes = new EnumMap<>(Measure.class);
    private final Map<Measure, TopicHistory<FittedDirection>> directions = new EnumMap<>(Measure.class);

    /**
     * One measure of the pair in full.
     *
     * @param minutes the returns of its latest period, in time order
     * @param outcomes oldest first
     * @param complete false while earlier records are still being looked for; ask again for more
     */
    record Detail(
            PairStatus status,
            List<CountedMinutes.Return> minutes,
            List<Outcome> outcomes,
            @Nullable FittedDirection direction,
            boolean complete) {}

    /**
     * The pair's latest day, in all its measures.
     *
     * @param path empty unless the day's fall or rise is measured
     * @param hours the forecasts of the day's hours so far, measure by measure
     */
    record Today(
            List<PairStatus> statuses,
            List<CountedMinutes.Return> minutes,
            List<CountedMinutes.Point> path,
            List<Forecast> hours,
            List<Withdrawal> withdrawals,
            boolean complete) {}

    PairReader(PairStatus status, KafkaConsumer<String, byte[]> consumer, TopicNames topics, SchemaRegistry registry) {
        this.pair = status.getPair();
        this.consumer = consumer;
        this.topics = topics;
        this.registry = registry;
        input = new TopicHistory<>(
                consumer, topics.input(), status.getSymbol(), minutesOf(status.getSymbol()), MINUTES_KEPT);
    }

    /** Returns the measure as it stood when the row's status was written. */
    Detail detail(StatusRow row) {
        PairStatus status = row.status();
        Found<MinuteReturn> records = inputSince(status.getStart(), status);
        Found<Outcome> past = latest(outcomes, Topic.OUTCOMES, OUTCOMES_KEPT, Instant.EPOCH, row);
        Found<FittedDirection> fits = latest(directions, Topic.DIRECTIONS, 1, Instant.EPOCH, row);
        return new Detail(
                status,
                records.values().isEmpty()
                        ? List.of()
                        : new CountedMinutes(records.values(), status.getStart(), status.getLastMinute())
                                .returnsUpTo(largestReturn(row)),
                lastOfEachPeriod(past.values(), row.measure().period()),
                fits.values().isEmpty() ? null : fits.values().get(0),
                records.complete() && past.complete() && fits.complete());
    }

    Today today(List<StatusRow> rows, List<Withdrawal> withdrawals) {
        List<PairStatus> statuses = rows.stream().map(StatusRow::status).toList();
        StatusRow lead = Collections.min(
                rows,
                Comparator.comparing((StatusRow row) -> row.measure().period())
                        .thenComparing(row -> row.status().getChange() == null));
        PairStatus status = lead.status();
        if (status.getLastMinute() == null) {
            return new Today(statuses, List.of(), List.of(), List.of(), List.of(), true);
        }
        List<Found<Forecast>> found = rows.stream()
                .filter(row -> row.measure().period() == Period.HOUR)
                .map(row -> latest(
                        forecasts,
                        Topic.FORECASTS,
                        (int) LONGEST_DAY.toHours(),
                        status.getStart().minus(LONGEST_DAY),
                        row))
                .toList();
        List<Forecast> hours = found.stream()
                .flatMap(some -> some.values().stream())
                .filter(hour -> hour.getDay().equals(status.getDay()))
                .toList();
        // Where only hours are measured, the first of them is all that tells when the day began.
        Instant start = hours.stream()
                .map(Forecast::getStart)
                .reduce(status.getStart(), BinaryOperator.minBy(Comparator.naturalOrder()));
        Found<MinuteReturn> records = inputSince(start, status);
        CountedMinutes minutes = new CountedMinutes(records.values(), start, status.getLastMinute());
        boolean hasPath = lead.measure().period() == Period.DAY && status.getChange() != null;
        return new Today(
                statuses,
                minutes.returnsUpTo(InputLimits.MAX_LOG_RETURN),
                hasPath ? minutes.pathTo(status.getChange()) : List.of(),
                hours,
                withdrawals.stream()
                        .filter(one -> one.getDay().equals(status.getDay()))
                        .toList(),
                records.complete() && found.stream().allMatch(Found::complete));
    }

    /** Late minutes bring a second outcome, which corrects the first. */
    private static List<Outcome> lastOfEachPeriod(List<Outcome> outcomes, Period period) {
        Map<String, Outcome> byPeriod = new LinkedHashMap<>();
        outcomes.forEach(outcome -> byPeriod.put(period.nameOf(outcome.getDay(), outcome.getStart()), outcome));
        return List.copyOf(byPeriod.values());
    }

    private static double largestReturn(StatusRow row) {
        return row.measure().move() == Move.JUMP ? row.status().getPeak() : InputLimits.MAX_LOG_RETURN;
    }

    private Found<MinuteReturn> inputSince(@Nullable Instant start, PairStatus status) {
        if (start == null || status.getLastMinute() == null) {
            return Found.nothing();
        }
        Instant earliest = start.minus(InputLimits.MAX_AHEAD_OF_BROKER);
        Found<MinuteReturn> found = input.latest(earliest, status.getLastReceivedAt(), List.of());
        if (found.values().stream().allMatch(minute -> minute.getMinute().isBefore(status.getLastMinute()))) {
            // The minute was first sent to another partition, and the app has written it here since.
            return input.latest(earliest, status.getUpdatedAt(), List.of());
        }
        return found;
    }

    private <V extends SpecificRecord> Found<V> latest(
            Map<Measure, TopicHistory<V>> histories, Topic<V> family, int limit, Instant earliest, StatusRow row) {
        if (row.isWarmingUp()) {
            // Or a whole partition would be searched for what a pair has never had.
            return Found.nothing();
        }
        Topic<V> topic = family.of(row.measure());
        return histories
                .computeIfAbsent(
                        row.measure(), unused -> TopicHistory.keyed(consumer, topic, topics, registry, pair, limit))
                .latest(earliest, row.place().writtenAt(), row.places());
    }

    /** Goes by the symbol in the value, as the app does: a producer may give any key. */
    private Function<ConsumerRecord<String, byte[]>, Optional<MinuteReturn>> minutesOf(String symbol) {
        WireDecoder<MinuteReturn> decoder = new WireDecoder<>(Topic.MINUTE_RETURNS, topics, registry);
        return record -> Optional.of(decoder.decode(record.value(), record.headers()))
                .filter(minute -> minute.getSymbol().equals(symbol)
                        && !minute.getMinute()
                                .isAfter(Instant.ofEpochMilli(record.timestamp())
                                        .plus(InputLimits.MAX_AHEAD_OF_BROKER)));
    }
}
