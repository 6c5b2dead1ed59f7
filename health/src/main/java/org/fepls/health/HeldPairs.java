package org.fepls.health;

import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.fepls.avro.PairStatus;

/**
 * Finds the pairs whose live response raises no alerts, because a covariate has stayed away for longer than the app
 * takes to close a silent one's day. That happens when the covariate was never live. Thread-safe.
 */
public final class HeldPairs {
    /** Of a live response, a minute has just arrived, and it is no older than delayed quotes are. */
    private static final Duration RECENT = Duration.ofMinutes(15);

    private static final Duration MOST_DELAY = Duration.ofHours(1);
    private static final Duration MOST_GRACE = Duration.ofMinutes(1);

    private final Duration patience;
    private final Map<String, Held> byPairAndMeasure = new ConcurrentSkipListMap<>();

    /** A pair that has been waiting since the given time. */
    public record Held(String pair, List<String> waitingFor, Instant since) {
        public String text() {
            return "The alerts of " + pair + " are held until " + String.join(" and ", waitingFor)
                    + " catches up. If that market is shut, send a heartbeat for it; if not, check its feed.";
        }
    }

    /** A time-out of zero closes no day, and the default one is then waited for. */
    public HeldPairs(Duration silenceTimeout) {
        Duration timeout = silenceTimeout.isZero() ? RECENT : silenceTimeout;
        patience = timeout.plus(Collections.min(List.of(timeout.dividedBy(2), MOST_GRACE)));
    }

    /** Takes a status of any measure. A pair that was found waiting stays so even when its own market shuts. */
    public void update(PairStatus status, Instant now) {
        String key = status.getPair() + "/" + status.getMeasure();
        if (status.getHeldDays() == 0 || status.getWaitingFor().isEmpty()) {
            byPairAndMeasure.remove(key);
        } else if (isLive(status, now)) {
            byPairAndMeasure.compute(
                    key,
                    (unused, earlier) -> new Held(
                            status.getPair(),
                            List.copyOf(status.getWaitingFor()),
                            earlier == null ? now : earlier.since()));
        }
    }

    /** Drops a pair that is no longer monitored. */
    public void forget(String pair) {
        byPairAndMeasure.values().removeIf(held -> held.pair().equals(pair));
    }

    /** Returns each pair that has waited too long, once. */
    public List<Held> current(Instant now) {
        Map<String, Held> byPair = new TreeMap<>();
        byPairAndMeasure.values().stream()
                .filter(held -> !now.isBefore(held.since().plus(patience)))
                .sorted(Comparator.comparing(Held::since))
                .forEach(held -> byPair.putIfAbsent(held.pair(), held));
        return List.copyOf(byPair.values());
    }

    private static boolean isLive(PairStatus status, Instant now) {
        Instant receivedAt = status.getLastReceivedAt();
        Instant minute = status.getLastMinute();
        return receivedAt != null
                && minute != null
                && now.isBefore(receivedAt.plus(RECENT))
                && receivedAt.isBefore(minute.plus(MOST_DELAY));
    }
}
