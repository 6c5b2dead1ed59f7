package org.fepls.dashboard;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.fepls.avro.FittedDirection;
import org.fepls.avro.Forecast;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.avro.Outlook;
import org.fepls.avro.PairStatus;
import org.fepls.avro.Withdrawal;
import org.fepls.dashboard.TopicHistory.Found;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.topics.InputMark;
import org.fepls.schemas.registry.SchemaRegistry;
import org.fepls.schemas.wire.WireDecoder;
import org.jspecify.annotations.Nullable;

/** Reads what the page of one pair shows, and remembers how far it has read. Not thread-safe. */
final class PairReader {
    static final int OUTCOMES_KEPT = 1000;
    /** A day's minutes, with room for a heartbeat and a repeat of each. */
    private static final int MINUTES_KEPT = 3 * 1440;
    /** The day on which the clocks go back. */
    static final int MOST_HOURS = 25;

    private final String pair;
    private final KafkaConsumer<String, byte[]> consumer;
    private final TopicNames topics;
    private final SchemaRegistry registry;
    private final TopicHistory<Input> input;
    private final Map<Measure, TopicHistory<Forecast>> forecasts = new EnumMap<>(Measure.class);
    private final Map<Measure, TopicHistory<Outcome>> outcomes = new EnumMap<>(Measure.class);
    private final Map<Measure, TopicHistory<FittedDirection>> directions = new EnumMap<>(Measure.class);

    /**
     * One measure of the pair in full.
     *
     * @param minutes the returns of its latest period, in time order
     * @param outcomes oldest first
     * @param ranges null unless the direction has any
     * @param complete false while earlier records are still being looked for; ask again for more
     */
    record Detail(
            PairStatus status,
            List<CountedMinutes.Return> minutes,
            List<Outcome> outcomes,
            @Nullable FittedDirection direction,
            @Nullable RangeTable ranges,
            boolean complete) {}

    /**
     * The pair's latest day, in all its measures.
     *
     * @param path empty unless the day's fall or rise is measured
     * @param days the day's own forecast in each measure
     * @param hours the forecasts of the day's hours so far, measure by measure
     */
    record Today(
            List<PairStatus> statuses,
            List<CountedMinutes.Return> minutes,
            List<CountedMinutes.Point> path,
            List<Forecast> days,
            List<Forecast> hours,
            List<Outlook> outlooks,
            List<Withdrawal> withdrawals,
            boolean complete) {}

    /** A minute as it was sent, or as a new past corrects it. */
    private record Input(MinuteReturn minute, boolean isCorrection) {}

    PairReader(PairStatus status, KafkaConsumer<String, byte[]> consumer, TopicNames topics, SchemaRegistry registry) {
        this.pair = status.getPair();
        this.consumer = consumer;
        this.topics = topics;
        this.registry = registry;
        input = new TopicHistory<>(consumer, topics.input(), status.getSymbol(), minutesOf(status), MINUTES_KEPT);
    }

    /** Returns the measure as it stood when the row's status was written. */
    Detail detail(StatusRow row) {
        PairStatus status = row.status();
        Found<MinuteReturn> records = inputSince(status.getStart(), status);
        Found<Outcome> past = latest(outcomes, Topic.OUTCOMES, OUTCOMES_KEPT, Instant.EPOCH, row);
        Found<FittedDirection> fits = latest(directions, Topic.DIRECTIONS, 1, Instant.EPOCH, row);
        FittedDirection fit = fits.values().isEmpty() ? null : fits.values().get(0);
        return new Detail(
                status,
                records.values().isEmpty()
                        ? List.of()
                        : new CountedMinutes(records.values(), status.getStart(), status.getLastMinute())
                                .returnsUpTo(largestReturn(row)),
                lastOfEachPeriod(past.values(), row.measure().period()),
                fit,
                fit == null || fit.getRanges().isEmpty() ? null : RangeTable.of(fit.getRanges()),
                records.complete() && past.complete() && fits.complete());
    }

    Today today(List<StatusRow> rows, List<Outlook> outlooks, List<Withdrawal> withdrawals) {
        List<PairStatus> statuses = rows.stream().map(StatusRow::status).toList();
        StatusRow lead = Collections.min(
                rows,
                Comparator.comparing((StatusRow row) -> row.measure().period())
                        .thenComparing(row -> row.status().getChange() == null));
        PairStatus status = lead.status();
        if (status.getLastMinute() == null) {
            return new Today(statuses, List.of(), List.of(), List.of(), List.of(), List.of(), List.of(), true);
        }
        List<Found<Forecast>> found = rows.stream()
                .map(row -> latest(
                        forecasts,
                        Topic.FORECASTS,
                        row.measure().period() == Period.HOUR ? MOST_HOURS : 1,
                        status.getStart().minus(MOST_HOURS, ChronoUnit.HOURS),
                        row))
                .toList();
        List<Forecast> made = found.stream()
                .flatMap(some -> some.values().stream())
                .filter(forecast -> forecast.getDay().equals(status.getDay()))
                .toList();
        // Where only hours are measured, the first of them is all that tells when the day began.
        Instant start = made.stream()
                .map(Forecast::getStart)
                .reduce(status.getStart(), BinaryOperator.minBy(Comparator.naturalOrder()));
        Found<MinuteReturn> records = inputSince(start, status);
        CountedMinutes minutes = new CountedMinutes(records.values(), start, status.getLastMinute());
        boolean hasPath = lead.measure().period() == Period.DAY && status.getChange() != null;
        return new Today(
                statuses,
                minutes.returnsUpTo(InputLimits.MAX_LOG_RETURN),
                hasPath ? minutes.pathTo(status.getChange()) : List.of(),
                only(Period.DAY, made),
                only(Period.HOUR, made),
                outlooks,
                withdrawals.stream()
                        .filter(one -> one.getDay().equals(status.getDay()))
                        .toList(),
                records.complete() && found.stream().allMatch(Found::complete));
    }

    private static List<Forecast> only(Period period, List<Forecast> forecasts) {
        return forecasts.stream()
                .filter(forecast -> Measure.parse(forecast.getMeasure()).period() == period)
                .toList();
    }

    /** Late minutes bring a second outcome, which corrects the first, and a replaced past brings them all again. */
    private static List<Outcome> lastOfEachPeriod(List<Outcome> outcomes, Period period) {
        Map<String, Outcome> byPeriod = new TreeMap<>();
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
        Found<Input> found = input.latest(earliest, status.getLastReceivedAt(), List.of());
        if (found.values().stream().allMatch(one -> one.minute().getMinute().isBefore(status.getLastMinute()))) {
            // The minute was first sent to another partition, and the app has written it here since.
            found = input.latest(earliest, status.getUpdatedAt(), List.of());
        }
        // The first record of a minute counts, so the latest correction goes to the front.
        Deque<MinuteReturn> minutes = new ArrayDeque<>();
        for (Input one : found.values()) {
            if (one.isCorrection()) {
                minutes.addFirst(one.minute());
            } else {
                minutes.addLast(one.minute());
            }
        }
        return new Found<>(List.copyOf(minutes), found.complete());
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

    /**
     * Goes by the symbol in the value, as the app does: a producer may give any key. Of a new past it takes only the
     * last day, or years of it would crowd out the live minutes that came before.
     */
    private Function<ConsumerRecord<String, byte[]>, Optional<Input>> minutesOf(PairStatus status) {
        WireDecoder<MinuteReturn> decoder = new WireDecoder<>(Topic.MINUTE_RETURNS, topics, registry);
        Instant dayAgo = Objects.requireNonNullElse(status.getLastMinute(), Instant.EPOCH)
                .minus(MOST_HOURS, ChronoUnit.HOURS);
        return record -> {
            InputMark mark = InputMark.of(record.headers());
            Instant latest = Instant.ofEpochMilli(record.timestamp()).plus(InputLimits.MAX_AHEAD_OF_BROKER);
            return Optional.of(decoder.decode(record.value(), record.headers()))
                    .filter(minute -> minute.getSymbol().equals(status.getSymbol())
                            && !minute.getMinute().isAfter(latest))
                    .filter(minute -> mark == null
                            || (mark.kind() == InputMark.Kind.PAST
                                    && minute.getMinute().isAfter(dayAgo)))
                    .map(minute -> new Input(minute, mark != null));
        };
    }
}
