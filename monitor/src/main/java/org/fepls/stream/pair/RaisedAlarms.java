package org.fepls.stream.pair;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fepls.stream.internal.Alarm;
import org.fepls.stream.state.StateFormat;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/** Which of a period's alarms have gone off, and how often each was withdrawn. */
final class RaisedAlarms {
    /** The moves that set alarms off and still stand, smallest first. */
    private final List<Raise> raises = new ArrayList<>();

    private final Map<String, Integer> withdrawalsByLabel = new TreeMap<>();

    private record Raise(Instant minute, double size) {}

    /** Returns the size up to which all alarms have gone off. */
    double size() {
        return sizeBefore(Instant.MAX);
    }

    double sizeBefore(Instant minute) {
        double size = 0;
        for (Raise raise : raises) {
            size = raise.minute().isBefore(minute) ? raise.size() : size;
        }
        return size;
    }

    Optional<Instant> latestMinute() {
        return raises.stream().map(Raise::minute).max(Comparator.naturalOrder());
    }

    /** Goes on with the ids that the same period had before its prices were replaced. */
    void countWithdrawalsOf(RaisedAlarms earlier) {
        withdrawalsByLabel.putAll(earlier.withdrawalsByLabel);
    }

    void add(Instant minute, double size) {
        raises.add(new Raise(minute, size));
    }

    /** Arms the alarms again, which are all those above a size, and returns the minute of the first. */
    Instant withdraw(List<Alarm> alarms, double standingSize) {
        Instant first = raises.stream()
                .filter(raise -> raise.size() > standingSize)
                .findFirst()
                .orElseThrow()
                .minute();
        raises.removeIf(raise -> raise.size() > standingSize);
        add(first, standingSize);
        alarms.forEach(alarm -> withdrawalsByLabel.merge(alarm.label(), 1, Integer::sum));
        return first;
    }

    /** Returns the end of the id that the alarm has, or will have when it next goes off. */
    String idSuffix(Alarm alarm) {
        return alarm.idSuffix(withdrawalsByLabel.getOrDefault(alarm.label(), 0));
    }

    void writeTo(StateWriter out) {
        out.list(raises, (raise, writer) -> writer.instant(raise.minute()).float64(raise.size()))
                .list(
                        withdrawalsByLabel.entrySet(),
                        (entry, writer) -> writer.text(entry.getKey()).int32(entry.getValue()));
    }

    static RaisedAlarms readFrom(StateReader in) {
        RaisedAlarms stored = new RaisedAlarms();
        if (in.format().isBefore(StateFormat.V3)) {
            stored.add(Instant.EPOCH, in.float64());
            return stored;
        }
        stored.raises.addAll(in.list(reader -> new Raise(reader.instant(), reader.float64())));
        stored.withdrawalsByLabel.putAll(in.map(StateReader::text, StateReader::int32));
        return stored;
    }
}
