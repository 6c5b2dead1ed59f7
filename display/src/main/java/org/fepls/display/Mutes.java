package org.fepls.display;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.fepls.avro.Mute;

/** The latest mute of each name. It is for one thread. */
public final class Mutes {

    private final Map<String, Entry> byKey = new TreeMap<>();

    private record Entry(Mute mute, TargetPattern names) {

        boolean holdsAt(Instant time) {
            return !time.isBefore(mute.getSince()) && time.isBefore(mute.getUntil());
        }
    }

    public static Target targetOf(Mute mute) {
        return mute.getBook() ? Target.book(mute.getName()) : Target.pair(mute.getName());
    }

    /** Returns the key of its record. */
    public static String keyOf(Mute mute) {
        return targetOf(mute).kind().label() + "/" + mute.getName();
    }

    /** Returns a sentence such as "The pair BTC* is muted until 2024-06-25 11:30 UTC." */
    public static String words(Mute mute) {
        return Text.plain("The " + targetOf(mute).kind().label() + " " + mute.getName() + " is muted until "
                + Text.minute(mute.getUntil()) + ".");
    }

    public void accept(Mute mute) {
        byKey.put(keyOf(mute), new Entry(mute, new TargetPattern(targetOf(mute))));
    }

    /** Returns the mutes that hold at the time. */
    public List<Mute> at(Instant time) {
        return byKey.values().stream()
                .filter(entry -> entry.holdsAt(time))
                .map(Entry::mute)
                .toList();
    }

    /** Returns when the silence about a pair or a book ends, if it is muted at the time. */
    public Optional<Instant> until(Target target, Instant time) {
        return byKey.values().stream()
                .filter(entry -> entry.holdsAt(time) && entry.names().matches(target))
                .map(entry -> entry.mute().getUntil())
                .max(Comparator.naturalOrder());
    }
}
