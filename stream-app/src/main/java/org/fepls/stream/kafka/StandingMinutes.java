package org.fepls.stream.kafka;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.topics.InputMark;
import org.fepls.schemas.wire.UndecodableException;
import org.fepls.schemas.wire.WireDecoder;
import org.fepls.stream.day.Arrival;
import org.jspecify.annotations.Nullable;

/**
 * Reads those of some symbols' input records that still count: the latest past that each was given, and then its later
 * minutes, whenever they were written. Nothing counts from before a symbol was last forgotten.
 */
final class StandingMinutes {
    private final InputHistory history;
    private final int partition;
    private final WireDecoder<MinuteReturn> decoder;
    private final Map<String, Reading> readings = new HashMap<>();

    /**
     * Some of a symbol's records, and the offsets between which they lie.
     *
     * @param past the name of a past, or null for the ordinary records
     * @param until the last minute that it speaks for
     */
    private record Layer(@Nullable String past, long firstOffset, long lastOffset, Instant until) {}

    private static final class Reading {
        final Consumer<Arrival> action;

        /** In the order of their minutes. A past stands only where no newer one reaches, so the newest is first. */
        final Deque<Layer> layers = new ArrayDeque<>();

        /** Up to when the layers that have been read speak. */
        Instant readUntil = Instant.MIN;

        @Nullable
        MinuteReturn lastBar;

        @Nullable
        Seam seam;

        Reading(Consumer<Arrival> action) {
            this.action = action;
        }

        void startAt(long firstOffset, long lastOffset) {
            layers.clear();
            layers.add(new Layer(null, firstOffset, lastOffset, Instant.MAX));
        }

        void cover(Layer past) {
            layers.removeIf(layer -> !layer.until().isAfter(past.until()));
            layers.addFirst(past);
        }

        void take(MinuteReturn minute, ConsumerRecord<String, byte[]> record, @Nullable String past) {
            Layer layer = layers.peekFirst();
            if (layer == null
                    || !Objects.equals(past, layer.past())
                    || record.offset() < layer.firstOffset()
                    || !minute.getMinute().isAfter(readUntil)) {
                return;
            }
            MinuteReturn joined = minute;
            if (seam != null && seam.isClosedBy(minute)) {
                joined = seam.joined(minute);
                seam = null;
            }
            lastBar = Seam.isBar(minute) ? minute : lastBar;
            action.accept(Arrivals.of(joined, record.value(), MonitorTopology.timeOf(record), record.headers()));
        }

        void endLayer() {
            Layer ended = layers.pollFirst();
            if (ended != null && ended.past() != null) {
                // A stamp with seconds belongs to the minute that it is in.
                readUntil = ended.until().plusSeconds(60).minusMillis(1);
                seam = lastBar == null ? null : Seam.after(lastBar);
            }
        }
    }

    /** Takes what to do with the records of each symbol. */
    StandingMinutes(Wiring wiring, InputHistory history, int partition, Map<String, Consumer<Arrival>> symbols) {
        this.history = history;
        this.partition = partition;
        decoder = new WireDecoder<>(Topic.MINUTE_RETURNS, wiring.topics(), wiring.registry());
        symbols.forEach((symbol, action) -> readings.put(symbol, new Reading(action)));
    }

    /** Reads the marks first, and then a layer of all the symbols at a time. */
    void readUpTo(long lastOffset) {
        findLayers(lastOffset);
        for (List<Layer> next = nextLayers(); !next.isEmpty(); next = nextLayers()) {
            history.read(
                    partition,
                    next.stream().mapToLong(Layer::firstOffset).min().orElseThrow(),
                    next.stream().mapToLong(Layer::lastOffset).max().orElseThrow(),
                    this::take);
            readings.values().forEach(Reading::endLayer);
        }
    }

    /** Returns the end of the symbol's past, if no later bar has been read. */
    @Nullable
    Seam openSeam(String symbol) {
        return requireNonNull(readings.get(symbol)).seam;
    }

    private void findLayers(long lastOffset) {
        readings.values().forEach(reading -> reading.startAt(0, lastOffset));
        Map<String, Long> startsOfPasts = new HashMap<>();
        history.read(partition, 0, lastOffset, record -> {
            InputMark mark = InputMark.of(record.headers());
            Reading reading = readings.get(record.key());
            if (mark == null || reading == null) {
                return;
            }
            long offset = record.offset();
            MinuteReturn minute = mark.kind() == InputMark.Kind.PAST ? null : decode(record);
            if (mark.kind() == InputMark.Kind.PAST) {
                startsOfPasts.putIfAbsent(mark.text(), offset);
            } else if (minute != null && mark.kind() == InputMark.Kind.REPLACE) {
                long start = startsOfPasts.getOrDefault(mark.text(), offset);
                reading.cover(new Layer(mark.text(), start, offset, minute.getMinute()));
            } else if (minute != null && mark.kind() == InputMark.Kind.FORGET) {
                reading.startAt(offset, lastOffset);
            }
        });
    }

    private List<Layer> nextLayers() {
        return readings.values().stream()
                .flatMap(reading -> reading.layers.stream().limit(1))
                .toList();
    }

    /** The heartbeat that ends a past is read with it, since it bears out a last bar that follows a gap. */
    private void take(ConsumerRecord<String, byte[]> record) {
        InputMark mark = InputMark.of(record.headers());
        boolean isMinute = mark == null || mark.kind() == InputMark.Kind.PAST || mark.kind() == InputMark.Kind.REPLACE;
        MinuteReturn minute = isMinute ? decode(record) : null;
        Reading reading = minute == null ? null : readings.get(minute.getSymbol());
        if (minute != null && reading != null) {
            reading.take(minute, record, mark == null ? null : mark.text());
        }
    }

    private @Nullable MinuteReturn decode(ConsumerRecord<String, byte[]> record) {
        try {
            return record.value() == null || record.value().length > InputLimits.MAX_RECORD_BYTES
                    ? null
                    : decoder.decode(record.value(), record.headers());
        } catch (UndecodableException rejectedWhenFirstRead) {
            return null;
        }
    }
}
