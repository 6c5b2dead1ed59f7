package org.fepls.stream.pair;

import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fepls.stream.day.DayEvent;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * What people have been told of one measure of a pair, kept while the pair goes through its past again.
 *
 * @param from the start of the first period whose alerts are still news
 * @param watch that period's, if it had begun
 * @param heard the minute that each symbol had reached
 */
record Told(Instant from, @Nullable PeriodWatch watch, Map<String, Instant> heard) {
    /** Returns nothing if the measure has yet to watch a period. */
    static Optional<Told> of(MeasureHead head, PeriodMatcher periods) {
        Map<String, Instant> heard = new TreeMap<>();
        head.progress.forEach(
                (symbol, progress) -> heard.put(symbol, progress.heard().minute()));
        if (head.watch != null) {
            return Optional.of(new Told(periods.oldest().session().start(), head.watch, heard));
        }
        return Optional.ofNullable(head.finished)
                .map(last -> new Told(last.session().end(), null, heard));
    }

    /** Returns the last minute of the response whose alerts have been raised. */
    Instant until(String response) {
        Instant reached = heard.getOrDefault(response, from);
        // A sign of life may be a moment behind the peaks.
        Instant raised = watch == null ? from : watch.raised().latestMinute().orElse(from);
        return raised.isAfter(reached) ? raised : reached;
    }

    boolean isAheadOf(MeasureHead head) {
        return heard.keySet().stream().anyMatch(symbol -> isAheadOf(head, symbol));
    }

    boolean isAheadOf(MeasureHead head, String symbol) {
        DayEvent.Progress progress = head.progress.get(symbol);
        return progress == null || progress.heard().minute().isBefore(heard.getOrDefault(symbol, from));
    }

    Told without(String symbol) {
        Map<String, Instant> others = new TreeMap<>(heard);
        others.remove(symbol);
        return new Told(from, watch, others);
    }

    void writeTo(StateWriter out) {
        out.instant(from)
                .optional(watch, PeriodWatch::writeTo)
                .list(
                        heard.entrySet(),
                        (entry, writer) -> writer.text(entry.getKey()).instant(entry.getValue()));
    }

    static Told readFrom(StateReader in) {
        return new Told(
                in.instant(), in.optional(PeriodWatch::readFrom), in.map(StateReader::text, StateReader::instant));
    }
}
