package org.fepls.setup;

import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.fepls.avro.Holdings;
import org.fepls.dashboard.Dashboard;
import org.fepls.dashboard.Playback;
import org.fepls.display.Text;
import org.fepls.health.audit.TopicAudit;
import org.fepls.local.StateFolder;
import org.fepls.local.process.ProgressDisplay;
import org.fepls.local.process.Resources;
import org.fepls.producer.BarSource;
import org.fepls.producer.PacedBars;
import org.fepls.producer.Prices;
import org.fepls.producer.Publisher;
import org.fepls.producer.internal.Published;
import org.fepls.producer.internal.WarmUp;
import org.fepls.producer.internal.book.HoldingsPublisher;
import org.fepls.report.run.ExportRange;
import org.fepls.report.run.Results;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.stream.Rules;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.kafka.StreamApp;
import org.fepls.stream.kafka.StreamSettings;
import org.fepls.stream.kafka.internal.CatchUp;
import org.jspecify.annotations.Nullable;

/** Runs price history through the stream app, on the user's Kafka or on an embedded one. */
public final class Replay {
    private final Cluster cluster;
    private final Rules rules;
    private final CatchUp catchUp;
    private final Resources resources;
    private final PrintWriter err;

    /** The minutes that are played count as live, for all their old stamps. */
    private final AtomicBoolean isPlaying = new AtomicBoolean();

    /**
     * Starts all that is needed, in the data folder if there is one. Closing the resources stops it.
     *
     * @param checkHistory may refuse topics that can hold an earlier run, before the app joins their group
     */
    public Replay(
            ClusterConfig config,
            Rules rules,
            List<Holdings> books,
            @Nullable Path dataDir,
            Consumer<Cluster> checkHistory,
            Resources resources,
            PrintWriter err) {
        this.resources = resources;
        this.err = err;
        Path folder = dataDir == null ? resources.temporaryFolder() : dataDir;
        if (config.isExternal()) {
            err.println(sharingWarning(config.topics()));
        }
        cluster = config.isExternal() ? config.connect() : alone(config.embed(folder, 0, 0, resources));
        if (config.isExternal() || dataDir != null) {
            checkHistory.accept(cluster);
        }
        OutlookScope played = (moment, receivedAt) -> isPlaying.get();
        this.rules = config.withTopics(
                rules.measures().outlooks() == OutlookScope.LIVE ? rules.with(played) : rules, cluster);
        if (!books.isEmpty()) {
            TopicSetup.prepareBooks(cluster, config.layout(), true);
            new HoldingsPublisher(cluster).state(books);
        }
        if (config.isExternal()) {
            TopicAudit.enforce(cluster, config.layout(), this.rules.measures().monitored());
        }
        StreamSettings settings = config.streamSettings(StateFolder.claim(folder, cluster, resources::add))
                .forReplay();
        StreamApp app = resources.add(new StreamApp(cluster, this.rules, settings, new CompositeMeterRegistry()));
        catchUp = resources.add(new CatchUp(app, cluster));
        catchUp.awaitBooks();
    }

    private static String sharingWarning(TopicNames topics) {
        return "Warning: this run uses your Kafka. It joins the consumer group " + topics.applicationId()
                + " and writes to " + topics.input() + " and the topics " + topics.prefix()
                + "*, where a live deployment would take its minutes and alerts for real."
                + " To keep it apart, set another topic-prefix, or leave out bootstrap.";
    }

    /** As the group's only member, under a fixed name, the app need not wait for a killed forerunner to time out. */
    private static Cluster alone(Cluster embedded) {
        return new Cluster(
                embedded.bootstrap(),
                Map.of("main.consumer." + ConsumerConfig.GROUP_INSTANCE_ID_CONFIG, "replay"),
                embedded.registry(),
                embedded.topics());
    }

    public Cluster cluster() {
        return cluster;
    }

    /** Publishes what is new in the prices, waits until all of it is processed, and returns the whole history. */
    public Results run(Prices prices) {
        Publisher publisher = resources.add(new Publisher(cluster, "replay"));
        rush("Replaying", prices, prices::progress, publisher);
        return results(publisher);
    }

    /** Like {@link #run}, but after the days of the warm-up it goes at {@code speed} times the market's own. */
    public Results play(BarSource bars, Set<String> symbols, int warmUpDays, double speed, Dashboard dashboard) {
        dashboard.show(Playback.WARMING_UP);
        Publisher publisher = resources.add(new Publisher(cluster, "replay"));
        Set<String> paired = rules.pairs().listed().stream()
                .flatMap(pair -> pair.symbols().stream())
                .collect(Collectors.toSet());
        WarmUp warmUp = new WarmUp(bars, symbols, paired, warmUpDays, Math.max(1, rules.minReturnsPerDay()));
        err.println("Warming up on " + Text.count(warmUpDays, "day") + " of history.");
        rush("Warming up", warmUp, warmUp::progress, publisher);
        err.println(
                "Playing at " + new DecimalFormat("0.###", DecimalFormatSymbols.getInstance(Locale.ROOT)).format(speed)
                        + " times the market's speed.");
        dashboard.show(Playback.PLAYING);
        isPlaying.set(true);
        // A run that carries on from another does not sit through what that one played.
        publish(new PacedBars(Published.leftOutOf(bars, publisher), speed), publisher);
        catchUp.await();
        Results results = results(publisher);
        dashboard.show(Playback.ENDED);
        return results;
    }

    private void rush(String task, BarSource bars, DoubleSupplier readShare, Publisher publisher) {
        try (ProgressDisplay unused =
                new ProgressDisplay(task, () -> (readShare.getAsDouble() + catchUp.progress()) / 2)) {
            publish(bars, publisher);
            catchUp.await();
        }
    }

    private void publish(BarSource bars, Publisher publisher) {
        publisher.publishAll(() -> {
            catchUp.requireRunning();
            return bars.next();
        });
    }

    private Results results(Publisher publisher) {
        err.println(Published.report(publisher));
        catchUp.finishBooks();
        return PublishedResults.read(cluster, rules.measures().monitored(), ExportRange.ALL);
    }
}
