package org.fepls.delivery.internal.route;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.errors.RetriableException;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.event.Statuses;
import org.fepls.delivery.internal.source.Countdown;
import org.fepls.delivery.internal.source.Group;
import org.fepls.delivery.internal.source.KafkaGroup;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.fepls.delivery.internal.source.Subscription;
import org.fepls.schemas.kafka.Cluster;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** One recipient's way through the topics, with a place of its own. It runs on one thread. */
public final class Route {
    private static final Duration POLL = Duration.ofMillis(100);

    /** Shorter than a session, so a process that was paused learns of its successor before it posts again. */
    private static final Duration COMMIT_INTERVAL = Duration.ofSeconds(3);

    /** Longer than a post may take. */
    private static final Duration LONGEST_ROUND = Duration.ofSeconds(30);

    private final Cluster cluster;
    private final Duration silenceTimeout;
    private final Plan plan;
    private final Supplier<List<Outage>> appOutages;
    private final Map<String, Outage> told = new LinkedHashMap<>();
    private final Countdown nextCommit = new Countdown();
    private Group.Standing announced = Group.Standing.JOINING;
    private boolean isKafkaDown;
    private volatile long wellUntilNanos = System.nanoTime();

    /**
     * What a route serves.
     *
     * @param recipients gives one that holds nothing, since each turn starts from what the group has committed
     */
    public record Plan(
            @Nullable String group, boolean fromBeginning, Supplier<Recipient> recipients, Listener listener) {}

    /** Hears how each turn begins. */
    public interface Listener {

        void onReading(boolean resumed, Statuses statuses);

        void onStandingBy();
    }

    public Route(Cluster cluster, Duration silenceTimeout, Plan plan, Supplier<List<Outage>> appOutages) {
        this.silenceTimeout = silenceTimeout;
        this.cluster = cluster;
        this.plan = plan;
        this.appOutages = appOutages;
    }

    /** Serves the recipient whenever it is this process's turn, for as long as it should go on. */
    public void run(BooleanSupplier goesOn) {
        try (Group group = plan.group() == null ? Group.NONE : new KafkaGroup(cluster, plan.group())) {
            while (goesOn.getAsBoolean()) {
                Group.Standing standing = group.awaitTurn(POLL);
                if (standing == Group.Standing.READING) {
                    takeTurn(group, goesOn);
                } else if (standing == Group.Standing.STANDING_BY && announced != standing) {
                    announced = standing;
                    plan.listener().onStandingBy();
                }
            }
        }
    }

    /** Tells whether it is reading and its recipient is taking what it reads. It may be called from any thread. */
    public boolean isKeepingUp() {
        return System.nanoTime() - wellUntilNanos < 0;
    }

    private void takeTurn(Group group, BooleanSupplier goesOn) {
        try (Subscription subscription = new Subscription(cluster, silenceTimeout)) {
            boolean resumed;
            try {
                resumed = subscription.start(group, plan.fromBeginning());
            } catch (RetriableException outage) {
                noteKafka(false);
                return;
            }
            // Or what comes between a kill before the first event and the restart would count as history.
            commit(group, subscription);
            Recipient recipient =
                    new Muffler(plan.recipients().get(), subscription.statuses().mutes(), InstantSource.system());
            boolean isBusy = true;
            while (goesOn.getAsBoolean() && read(subscription, recipient, group, isBusy)) {
                if (announced != Group.Standing.READING && !subscription.isRecalling()) {
                    announced = Group.Standing.READING;
                    plan.listener().onReading(resumed, subscription.statuses());
                }
                isBusy = deliver(subscription, recipient, group);
            }
        }
    }

    /** Returns false if the turn has ended. */
    private boolean read(Subscription subscription, Recipient recipient, Group group, boolean isBusy) {
        Duration time = isBusy ? Duration.ZERO : POLL;
        if (recipient.isFull()) {
            LockSupport.parkNanos(time.toNanos());
        } else {
            subscription.poll(time).forEach(recipient::accept);
        }
        if (nextCommit.isOver()) {
            commit(group, subscription);
        }
        return group.isStillOurs();
    }

    /** Returns true if more is due at once. */
    private boolean deliver(Subscription subscription, Recipient recipient, Group group) {
        List<Outage> ofAll = Stream.concat(appOutages.get().stream(), subscription.outage().stream())
                .toList();
        tellChanges(
                Stream.concat(ofAll.stream(), subscription.targetOutages().stream())
                        .toList(),
                recipient);
        boolean isBusy = recipient.work(new Reading(subscription.isCaughtUp(), subscription.statuses(), told.values()));
        if (subscription.handledUpTo(recipient.firstUnhandled()) && !isKafkaDown) {
            commit(group, subscription);
        }
        boolean isWell = ofAll.isEmpty() && !isKafkaDown && !recipient.isBehind() && !recipient.isFull();
        wellUntilNanos = System.nanoTime() + (isWell ? LONGEST_ROUND.toNanos() : 0);
        return isBusy;
    }

    private void tellChanges(List<Outage> outages, Recipient recipient) {
        Set<String> subjects = outages.stream().map(Outage::subject).collect(Collectors.toSet());
        for (Outage outage : outages) {
            Outage before = told.get(outage.subject());
            if (before == null || (outage.isOfLostMinutes() && !outage.equals(before))) {
                told.put(outage.subject(), outage);
                recipient.accept(NumberedEvent.unread(outage));
            }
        }
        for (Outage outage : List.copyOf(told.values())) {
            if (!subjects.contains(outage.subject())) {
                told.remove(outage.subject());
                recipient.accept(NumberedEvent.unread(outage.endedAt(Instant.now())));
            }
        }
    }

    /** Kafka forgets the offsets that a group has not committed for some days, so this is also done when nothing moves. */
    private void commit(Group group, Subscription subscription) {
        boolean isTaken = group.commit(subscription.handled());
        noteKafka(isTaken || !group.isStillOurs());
        nextCommit.start(COMMIT_INTERVAL);
    }

    private void noteKafka(boolean answers) {
        if (answers == isKafkaDown) {
            LoggerFactory.getLogger(Route.class)
                    .warn(answers ? "Kafka answers again." : "Kafka does not answer. Waiting for it.");
        }
        isKafkaDown = !answers;
    }
}
