package org.fepls.stream.kafka.internal;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.fepls.avro.PairState;
import org.fepls.health.Blindness;
import org.fepls.health.Blindness.Cause;
import org.fepls.health.BlindnessWatch;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.registry.PatientRegistry;
import org.fepls.stream.Rules;
import org.fepls.stream.kafka.StreamApp;

/** How an instance and its deployment are doing, from the first moment of its start. It keeps gauges of the same. */
public final class Health implements ServiceHealth, AutoCloseable {
    private static final String WAITING = "waiting for the schema registry";

    private volatile Optional<PairStates> pairs = Optional.empty();
    private volatile Optional<PatientRegistry> registry = Optional.empty();
    private volatile Optional<StreamApp> app = Optional.empty();
    private volatile Optional<BlindnessWatch> watch = Optional.empty();

    public Health(Rules rules, MeterRegistry meters) {
        StreamApp.registerMeters(rules, meters);
        flag("fepls.ready", () -> whyNotReady().isEmpty())
                .description("1 if this instance has its partitions, and waits for neither broker nor registry")
                .register(meters);
        flag("fepls.registry.waiting", () -> registryOutage().isPresent())
                .description("1 while this instance waits for the schema registry")
                .register(meters);
        for (Cause cause : Cause.values()) {
            flag("fepls.blind", () -> blindness().stream().anyMatch(found -> found.cause() == cause))
                    .tag("cause", cause.label())
                    .description("1 while the deployment may be missing alerts for this cause")
                    .register(meters);
        }
        Gauge.builder("fepls.pairs.held", () -> heldPairs().size())
                .description("The deployment's live pairs whose alerts have waited too long for a covariate")
                .register(meters);
        for (PairState state : EnumSet.complementOf(EnumSet.of(PairState.UNKNOWN))) {
            Gauge.builder("fepls.pairs", () -> pairsIn(state).size())
                    .tag("state", state.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                    .description("The deployment's pairs that are in this state")
                    .register(meters);
        }
    }

    public void follow(PatientRegistry waitedFor) {
        registry = Optional.of(waitedFor);
    }

    public void follow(StreamApp started, Cluster cluster, Rules rules, Duration silenceTimeout) {
        watch = Optional.of(BlindnessWatch.start(cluster, silenceTimeout));
        pairs = Optional.of(new PairStates(cluster, rules, silenceTimeout));
        pairs.ifPresent(PairStates::start);
        app = Optional.of(started);
    }

    @Override
    public boolean isLive() {
        return app.map(StreamApp::isLive).orElse(true);
    }

    @Override
    public Optional<String> whyNotReady() {
        return registryOutage()
                .map(outage -> WAITING + ": " + outage)
                .or(() -> app.map(StreamApp::whyNotReady).orElse(Optional.of("starting")));
    }

    /** The instance knows of its own losses even where it may not note them in Kafka. */
    @Override
    public List<Blindness> blindness() {
        Map<Cause, Blindness> found = new EnumMap<>(Cause.class);
        app.flatMap(StreamApp::latestLoss)
                .flatMap(loss -> Blindness.of(loss, Instant.now()))
                .ifPresent(loss -> found.put(loss.cause(), loss));
        watch.ifPresent(started -> started.current().forEach(blindness -> found.put(blindness.cause(), blindness)));
        return List.copyOf(found.values());
    }

    @Override
    public List<String> pairsIn(PairState state) {
        return pairs.map(states -> states.in(state)).orElse(List.of());
    }

    @Override
    public Optional<String> refusal() {
        return app.flatMap(StreamApp::recentRefusal);
    }

    @Override
    public List<String> heldPairs() {
        return pairs.map(PairStates::held).orElse(List.of());
    }

    @Override
    public void close() {
        watch.ifPresent(BlindnessWatch::close);
        pairs.ifPresent(PairStates::close);
    }

    private Optional<String> registryOutage() {
        return registry.flatMap(PatientRegistry::outage);
    }

    private static Gauge.Builder<Supplier<Number>> flag(String name, BooleanSupplier isSet) {
        return Gauge.builder(name, () -> isSet.getAsBoolean() ? 1 : 0);
    }
}
