package org.fepls.ingest.read;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.fepls.producer.InputException;
import org.fepls.producer.file.internal.Excerpt;
import org.jspecify.annotations.Nullable;

/** What the readers of one process have found out about each topic. It is thread-safe. */
public final class Findings {
    /** A topic may start with some greetings of an exchange. */
    private static final int MANY_RECORDS = 10;

    private static final int MAX_READINGS = 10_000;

    private final Map<String, OfTopic> topics = new ConcurrentHashMap<>();
    private final Set<Reading> told = ConcurrentHashMap.newKeySet();
    private volatile Consumer<Reading> listener = unused -> {};
    private @Nullable String renamed;
    private @Nullable String clash;

    /** What a record may have to do without. */
    enum Lack {
        SYMBOL_FIELD(Rejection.BAD_SYMBOL, "symbol"),
        TIME_FIELD(Rejection.BAD_TIME, "time"),
        PLAIN_PRICE(Rejection.BAD_PRICE, "price");

        private final Rejection reason;
        private final String noun;

        Lack(Rejection reason, String noun) {
            this.reason = reason;
            this.noun = noun;
        }
    }

    /** One topic's. */
    static final class OfTopic {
        /** What all the records that were read have lacked. Null until one is read. */
        private volatile @Nullable Set<Lack> usualLacks;

        private int unusableCount;
        private @Nullable UnusableException example;

        /** Refuses a record that lacks what others of the topic have, since a stand-in would be wrong there. */
        void admit(Set<Lack> lacks) {
            Set<Lack> usual = usualLacks;
            if (usual == null || !usual.equals(lacks)) {
                compare(lacks);
            }
        }

        private synchronized void compare(Set<Lack> lacks) {
            Set<Lack> usual = Objects.requireNonNullElse(usualLacks, lacks);
            for (Lack lack : lacks) {
                if (!usual.contains(lack) && lacks.containsAll(usual)) {
                    throw new UnusableException(lack.reason, "it lacks the " + lack.noun + " that other records have");
                }
            }
            if (usual.containsAll(lacks)) {
                usualLacks = lacks;
            }
        }

        synchronized void note(UnusableException unusable) {
            unusableCount++;
            if (example == null || (unusable.needsOption() && !example.needsOption())) {
                example = unusable;
            }
        }

        synchronized Optional<String> whyUnreadable() {
            return Optional.ofNullable(example)
                    .filter(found -> usualLacks == null && (found.needsOption() || unusableCount >= MANY_RECORDS))
                    .map(UnusableException::detail);
        }
    }

    /** From now on the listener hears once of each way in which records are read. */
    public void tell(Consumer<Reading> newListener) {
        listener = newListener;
        told.clear();
    }

    /** Tells whether any record has given a price. */
    public boolean hasRead() {
        return topics.values().stream().anyMatch(topic -> topic.usualLacks != null);
    }

    /** Returns what is wrong with a topic that has had records, of which none gave a price. */
    public synchronized Optional<InputException> refusal() {
        return new TreeMap<>(topics)
                .entrySet().stream()
                        .flatMap(topic -> topic
                                .getValue()
                                .whyUnreadable()
                                .map(why -> topic.getKey() + ": no record can be read. In one, " + why + ".")
                                .stream())
                        .findFirst()
                        .or(() -> Optional.ofNullable(clash))
                        .map(InputException::new);
    }

    OfTopic of(String topic) {
        return topics.computeIfAbsent(topic, unused -> new OfTopic());
    }

    void note(Reading reading) {
        if (told.size() < MAX_READINGS && told.add(reading)) {
            listener.accept(reading);
        }
    }

    /** Refuses a second symbol that {@code --symbol} would give the first one's name. */
    synchronized void rename(String symbol) {
        if (renamed == null) {
            renamed = symbol;
        } else if (!renamed.equals(symbol)) {
            clash = "--symbol would make one series of " + Excerpt.of(renamed) + " and " + Excerpt.of(symbol)
                    + ". Leave it out.";
            throw new UnusableException(Rejection.BAD_SYMBOL, clash);
        }
    }
}
