package org.fepls.delivery;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.fepls.avro.Mute;
import org.fepls.delivery.internal.event.Statuses;
import org.fepls.delivery.internal.source.Group;
import org.fepls.delivery.internal.source.Subscription;
import org.fepls.display.Mutes;
import org.fepls.display.Target;
import org.fepls.display.TargetPattern;
import org.fepls.schemas.ServiceException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.wire.WireEncoder;

/** What {@code fepls mute} does: writes the mutes that every watch reads, and says which hold. */
public final class MuteTopic {

    private static final Pattern SPAN =
            Pattern.compile("(?:(\\d{1,4})d)?(?:(\\d{1,5})h)?(?:(\\d{1,6})m)?(?:(\\d{1,6})s)?");

    private final Cluster cluster;
    private final Consumer<String> out;
    private final Statuses statuses;

    /** Reads the mutes and the names that there are. */
    public MuteTopic(Cluster cluster, Consumer<String> out) {
        this.cluster = cluster;
        this.out = out;
        if (!TopicSetup.exists(cluster, Topic.MUTES)) {
            throw new ServiceException("Kafka has no topic " + cluster.topics().of(Topic.MUTES)
                    + ". Have it created, as `fepls doctor` lists it.");
        }
        try (Subscription subscription = new Subscription(cluster, Duration.ZERO)) {
            subscription.start(Group.NONE, false);
            while (subscription.isRecalling()) {
                subscription.poll(Duration.ofMillis(100));
                subscription.requireRegistry();
            }
            statuses = subscription.statuses();
        }
    }

    /** Reads a span such as {@code 2h}, {@code 1d} or {@code 1h30m}. */
    public static Duration span(String text) {
        Matcher parts = SPAN.matcher(text);
        if (text.isEmpty() || !parts.matches()) {
            throw new IllegalArgumentException("--for takes a time such as 30m, 2h or 3d");
        }
        IntToLongFunction count = part -> parts.group(part) == null ? 0 : Long.parseLong(parts.group(part));
        return Duration.ofDays(count.applyAsLong(1))
                .plusHours(count.applyAsLong(2))
                .plusMinutes(count.applyAsLong(3))
                .plusSeconds(count.applyAsLong(4));
    }

    /** Mutes the names for so long from now, in the place of any earlier mute. No time at all ends that. */
    public void mute(List<Target> names, Duration span) {
        if (names.isEmpty()) {
            return;
        }
        Instant now = Instant.now();
        WireEncoder<Mute> encoder = new WireEncoder<>(Topic.MUTES, cluster.topics(), cluster.registryClient());
        try (KafkaProducer<String, byte[]> producer = new KafkaProducer<>(
                cluster.clientConfig(Map.of()), new StringSerializer(), new ByteArraySerializer())) {
            for (Target name : names) {
                Optional<Instant> since = statuses.mutes().at(now).stream()
                        .filter(mute -> Mutes.targetOf(mute).equals(name))
                        .map(Mute::getSince)
                        .findAny();
                remarkOn(name, span.isZero() && since.isEmpty());
                Mute mute = new Mute(name.name(), name.isBook(), since.orElse(now), now.plus(span));
                producer.send(new ProducerRecord<>(
                                cluster.topics().of(Topic.MUTES), Mutes.keyOf(mute), encoder.encode(mute)))
                        .get();
                statuses.mutes().accept(mute);
            }
        } catch (ExecutionException e) {
            throw new ServiceException(
                    "Cannot write the mute (" + e.getMessage() + "). Check the account's rights with `fepls doctor`.",
                    e);
        } catch (InterruptedException e) {
            throw ServiceException.interrupted("Kafka", e);
        }
    }

    public void list() {
        List<Mute> mutes = statuses.mutes().at(Instant.now());
        mutes.stream().map(Mutes::words).forEach(out);
        if (mutes.isEmpty()) {
            out.accept("Nothing is muted.");
        }
    }

    private void remarkOn(Target name, boolean endsNothing) {
        String what = name.kind().label() + " " + name.name();
        if (endsNothing) {
            out.accept("There was no mute of the " + what + ".");
        } else if (statuses.targets().stream().noneMatch(new TargetPattern(name)::matches)) {
            out.accept("No " + what + " has been seen yet. Check its spelling"
                    + (name.isBook() ? "." : ", and name a book with --book."));
        }
    }
}
