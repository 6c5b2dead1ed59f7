package org.fepls.producer.internal;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.fepls.avro.Position;
import org.fepls.producer.Bar;
import org.fepls.producer.BarSource;
import org.fepls.producer.InputException;
import org.fepls.producer.Publisher;
import org.fepls.producer.Returns;
import org.fepls.schemas.kafka.Cluster;

/**
 * Publishes files, and finds what the app cannot use of them: bars from before their symbol's latest minute, unless they
 * are the very ones that were published then.
 */
public final class CheckedHistory {
    private static final int MOST_SYMBOLS_NAMED = 5;

    private final Publisher publisher;
    private final Map<String, Instant> lastMinutes;
    private final Map<String, Position> positions;

    /** Goes over the bars that are left out, to see whether they lead to their symbol's position. */
    private final Returns retraced = new Returns();

    private final Set<String> overlapping = new TreeSet<>();
    private final Set<String> overtaken = new TreeSet<>();

    public CheckedHistory(Cluster cluster, Publisher publisher) {
        this.publisher = publisher;
        // In this order, no minute of a producer that keeps a position is taken for another's.
        lastMinutes = Published.lastMinutes(cluster);
        positions = Publisher.positions(cluster);
    }

    /** Publishes the bars that follow their symbols' latest minutes. */
    public void publishAll(BarSource bars) {
        publisher.publishAll(() -> {
            Bar bar = bars.next();
            while (bar != null && isPassedOver(bar)) {
                bar = bars.next();
            }
            return bar;
        });
    }

    /** Throws if history was left out that the app does not have. */
    public void requireAllUsed() {
        Set<String> refused = new TreeSet<>(overtaken);
        overlapping.stream().filter(symbol -> !isRetraced(symbol)).forEach(refused::add);
        if (!refused.isEmpty()) {
            String names = refused.stream().limit(MOST_SYMBOLS_NAMED).collect(Collectors.joining(", "));
            int more = refused.size() - MOST_SYMBOLS_NAMED;
            throw new InputException("The history of " + names + (more > 0 ? " and " + more + " more" : "")
                    + " was not used, because other minutes are already there for its time or after it."
                    + " To put it in their place, and keep the later ones, publish it with --replace.");
        }
    }

    private boolean isPassedOver(Bar bar) {
        Position position = positions.get(bar.symbol());
        if (position != null
                && (!bar.minute().isAfter(position.getMinute()) || bar.minute().equals(position.getLeapMinute()))) {
            overlapping.add(bar.symbol());
            retraced.next(bar);
            return false;
        }
        Instant last = lastMinutes.get(bar.symbol());
        if (last == null || bar.minute().isAfter(last) || (position != null && last.equals(position.getLeapMinute()))) {
            return false;
        }
        overtaken.add(bar.symbol());
        publisher.passOver(bar);
        return true;
    }

    /** A file that starts later than the symbol did, such as one of the last week, cannot be compared. */
    private boolean isRetraced(String symbol) {
        Position stored = requireNonNull(positions.get(symbol));
        Position own = retraced.position(symbol).orElseThrow();
        Instant first = stored.getFirstMinute();
        boolean startsAlike = first == null
                || own.getFirstMinute().isAfter(first)
                || (own.getFirstMinute().equals(first) && own.getChecksum() == stored.getChecksum());
        return startsAlike && !own.getMinute().isBefore(stored.getMinute());
    }
}
