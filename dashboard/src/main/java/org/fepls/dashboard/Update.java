package org.fepls.dashboard;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What has changed on the board since some version.
 *
 * @param playback null unless the dashboard belongs to a replay
 * @param complete whether these are all the pairs, and not just the changed ones
 * @param books as the pairs, but only for the page
 * @param alerts newest first, or null if they are as before
 * @param withdrawn the ids of those alerts that came from a bad print; null when they are
 * @param warnings all that hold now
 */
record Update<P, A>(
        long version,
        Instant now,
        Board.Kafka kafka,
        @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable Playback playback,
        boolean complete,
        List<P> pairs,
        @JsonInclude(JsonInclude.Include.NON_EMPTY) List<BookLine> books,
        @Nullable List<A> alerts,
        @Nullable Set<String> withdrawn,
        List<Warning> warnings) {
    <Q, B> Update<Q, B> map(Function<List<P>, List<Q>> ofPairs, BiFunction<List<A>, Set<String>, List<B>> ofAlerts) {
        return new Update<>(
                version,
                now,
                kafka,
                playback,
                complete,
                ofPairs.apply(pairs),
                books,
                alerts == null ? null : ofAlerts.apply(alerts, requireNonNull(withdrawn)),
                withdrawn,
                warnings);
    }
}
