package org.fepls.health;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.TopicPartition;
import org.fepls.health.AppProgress.Offsets;
import org.fepls.health.Blindness.Cause;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.internal.health.InputLoss;
import org.jspecify.annotations.Nullable;

/** Judges the app's progress over time. Only what outlasts the patience counts, so a restart raises no alarm. */
final class BlindnessRules {
    private final Duration patience;
    private final Stretch stretch;

    /** The newest look that is as old as the patience, if there is one, and all later ones. */
    private final List<AppProgress> looks = new ArrayList<>();

    private Map<Cause, Blindness> current = Map.of();
    private @Nullable Instant unansweredSince;

    /** Tells whether a stretch of offsets holds a committed record, and not only what transactions leave behind. */
    interface Stretch {
        boolean holdsRecord(TopicPartition partition, long from, long end);
    }

    BlindnessRules(Duration patience, Stretch stretch) {
        this.patience = patience;
        this.stretch = stretch;
    }

    List<Blindness> judge(AppProgress now) {
        unansweredSince = null;
        looks.add(now);
        Instant longAgo = now.at().minus(patience);
        while (looks.size() > 1 && !looks.get(1).at().isAfter(longAgo)) {
            looks.remove(0);
        }
        AppProgress then = looks.get(0);
        List<Blindness> found = new ArrayList<>();
        if (!then.at().isAfter(longAgo)) {
            stopped(then).or(() -> behind(then, now)).ifPresent(found::add);
            blocked(then, now).ifPresent(found::add);
        }
        deleted(now).ifPresent(found::add);
        return keep(found);
    }

    /** Judges a look that began at {@code askedAt} and got no answer. */
    List<Blindness> unanswered(Instant askedAt, Instant now) {
        Instant since = unansweredSince == null ? askedAt : unansweredSince;
        unansweredSince = since;
        if (now.isBefore(since.plus(patience))) {
            return List.copyOf(current.values());
        }
        return keep(List.of(new Blindness(Cause.NO_BROKER, since, "Kafka does not answer, so no alert can come.")));
    }

    List<Blindness> refused(TopicNames topics, Instant now) {
        unansweredSince = null;
        return keep(List.of(new Blindness(
                Cause.UNKNOWN,
                now,
                "Cannot tell whether the monitor is at work. For that, the account needs Describe on the group "
                        + topics.applicationId() + " and on the topics " + topics.input() + " and " + topics.dayEvents()
                        + ".")));
    }

    private Optional<Blindness> stopped(AppProgress then) {
        return looks.stream().anyMatch(AppProgress::hasInstances)
                ? Optional.empty()
                : Optional.of(new Blindness(
                        Cause.STOPPED,
                        then.at(),
                        "The monitor is not running, so no alert can come. Start `fepls run`."));
    }

    private Optional<Blindness> behind(AppProgress then, AppProgress now) {
        return firstWhere(
                        then,
                        now,
                        (partition, before, after) -> after.next() < before.stableEnd()
                                && stretch.holdsRecord(partition, after.next(), before.stableEnd()))
                .map(partition -> new Blindness(
                        Cause.BEHIND,
                        then.at(),
                        "The monitor is more than " + patience.toSeconds() + " s behind on " + partition.topic()
                                + ", so alerts come late. See its /health and its log."));
    }

    private Optional<Blindness> blocked(AppProgress then, AppProgress now) {
        return firstWhere(
                        then,
                        now,
                        (partition, before, after) ->
                                before.stableEnd() < before.end() && after.stableEnd() == before.stableEnd())
                .map(partition -> new Blindness(
                        Cause.BLOCKED,
                        then.at(),
                        "The monitor is blocked behind an open transaction on " + partition.topic() + ", partition "
                                + partition.partition()
                                + ". Have its producer commit or abort it; `kafka-transactions.sh"
                                + " describe-producers` names it."));
    }

    private static Optional<Blindness> deleted(AppProgress now) {
        Stream<InputLoss> notYetMet = now.partitions().entrySet().stream()
                .filter(entry -> entry.getValue().committed().isPresent())
                .flatMap(entry -> InputLoss.between(
                        entry.getKey(),
                        entry.getValue().committed().getAsLong(),
                        entry.getValue().start(),
                        now.at())
                        .stream());
        return Stream.concat(now.losses().stream(), notYetMet)
                .sorted(Comparator.comparingLong(InputLoss::offsets).reversed())
                .flatMap(loss -> Blindness.of(loss, now.at()).stream())
                .findFirst();
    }

    private interface Change {
        boolean shows(TopicPartition partition, Offsets before, Offsets after);
    }

    private static Optional<TopicPartition> firstWhere(AppProgress then, AppProgress now, Change change) {
        return now.partitions().entrySet().stream()
                .sorted(Comparator.comparing(entry -> entry.getKey().toString()))
                .filter(entry -> {
                    Offsets before = then.partitions().get(entry.getKey());
                    return before != null && change.shows(entry.getKey(), before, entry.getValue());
                })
                .map(Map.Entry::getKey)
                .findFirst();
    }

    /** A cause that lasts keeps its first time and words, so that it is told once. */
    private List<Blindness> keep(List<Blindness> found) {
        Map<Cause, Blindness> kept = new EnumMap<>(Cause.class);
        found.forEach(blindness -> kept.put(blindness.cause(), current.getOrDefault(blindness.cause(), blindness)));
        current = kept;
        return List.copyOf(kept.values());
    }
}
