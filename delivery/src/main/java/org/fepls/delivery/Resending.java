package org.fepls.delivery;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.fepls.delivery.internal.event.LevelEvent;
import org.fepls.delivery.internal.event.Withdrawn;
import org.fepls.delivery.internal.route.Destination;
import org.fepls.delivery.internal.route.RefusedEvents;
import org.fepls.delivery.internal.service.Reply;
import org.fepls.delivery.internal.source.Group;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.fepls.delivery.internal.source.Subscription;
import org.fepls.display.Text;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.kafka.Cluster;

/** Sends again what was set aside. An alert is taken from its topic, so that its post is built as if it were new. */
record Resending(Cluster cluster, RefusedEvents refused, Consumer<String> out) {
    void resend(List<Destination> destinations) {
        int left = 0;
        try {
            for (Destination destination : destinations) {
                left += resend(destination);
            }
        } catch (IOException e) {
            throw new ServiceException(
                    "Cannot use the files in " + refused.folder() + " (" + e + "). Check refused-dir.", e);
        }
        if (left > 0) {
            throw new ServiceException(Text.count(left, "event") + " could not be sent. See " + refused.folder() + ".");
        }
    }

    /** Returns how many are left. */
    private int resend(Destination destination) throws IOException {
        SortedMap<String, Path> files = refused.list(destination);
        if (files.isEmpty()) {
            out.accept(destination.title() + " has nothing set aside.");
            return 0;
        }
        for (LevelEvent alert : alertsAmong(files.keySet())) {
            Reply reply = destination.service().post(List.of(alert), 0);
            out.accept(destination.title() + (reply.isTaken() ? " took " : " did not take ") + alert.id() + " ("
                    + reply.reason() + ").");
            Path file = requireNonNull(files.remove(alert.id()));
            if (reply.isTaken()) {
                Files.delete(file);
            }
            if (reply.verdict() == Reply.Verdict.GONE) {
                return refused.list(destination).size();
            }
            LockSupport.parkNanos(reply.pause().toNanos());
        }
        files.forEach(
                (id, file) -> out.accept(id + " is not sent, since it is no standing alert that Kafka holds. Delete "
                        + file + " once you have read it."));
        return refused.list(destination).size();
    }

    private Collection<LevelEvent> alertsAmong(Set<String> ids) {
        Map<String, LevelEvent> found = new LinkedHashMap<>();
        try (Subscription subscription = new Subscription(cluster, Duration.ZERO)) {
            subscription.start(Group.NONE, true);
            while (!subscription.isAtEnd()) {
                for (NumberedEvent arrival : subscription.poll(Duration.ofMillis(100))) {
                    if (arrival.event() instanceof Withdrawn withdrawn) {
                        found.remove(withdrawn.alertId());
                    }
                    if (arrival.event() instanceof LevelEvent alert && ids.contains(alert.id())) {
                        found.put(alert.id(), alert);
                    }
                }
                subscription.handledUpTo(NumberedEvent.NONE);
                subscription.requireRegistry();
            }
        }
        return found.values();
    }
}
