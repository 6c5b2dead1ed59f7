package org.fepls.dashboard;

import io.javalin.Javalin;
import io.javalin.util.JavalinException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.fepls.health.BlindnessWatch;
import org.fepls.schemas.kafka.Cluster;

/** The web page and its API. It reads the topics and keeps nothing of its own, so any number can run. */
public final class Dashboard implements AutoCloseable {
    private final Access access;
    private final Board board = new Board(this::warnings);
    private final BlindnessWatch blindness;
    private final BoardFeed feed;
    private final Readers readers;
    private final EventStreams streams;
    private final Javalin server;
    private final ExecutorService feedThread = Executors.newSingleThreadExecutor();
    private final CompletableFuture<Void> feeding;

    /**
     * Starts to serve, on any free port for 0.
     *
     * @param silenceTimeout the app's setting, from which follows how long a fault may last before it is told
     * @throws IllegalArgumentException if it cannot listen there
     */
    public Dashboard(Cluster cluster, Access access, int port, Duration silenceTimeout) {
        this.access = access;
        readers = new Readers(cluster);
        blindness = BlindnessWatch.start(cluster, silenceTimeout);
        feed = new BoardFeed(cluster, board, readers, silenceTimeout);
        streams = new EventStreams();
        Routes routes = new Routes(access, board, streams, readers);
        server = Javalin.create(config -> {
            config.startup.showJavalinBanner = false;
            config.startup.showOldJavalinVersionWarning = false;
            config.startup.startupWatcherEnabled = false;
            config.http.prefer405over404 = true;
            routes.addTo(config.routes);
        });
        try {
            server.start(access.host(), port);
        } catch (JavalinException e) {
            feed.close();
            blindness.close();
            readers.close();
            throw new IllegalArgumentException(
                    "Cannot listen on " + access.host() + ":" + port
                            + ". Check --host, and stop what uses that port or choose another --port",
                    e);
        }
        feeding = CompletableFuture.runAsync(feed, feedThread);
    }

    public String url() {
        String host = access.host();
        return "http://" + (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + server.port()
                + "/";
    }

    /** Has the page say that it shows a replay, and how far that has got. */
    public void show(Playback playback) {
        board.set(playback);
    }

    /** Blocks until the dashboard is closed, and throws if it can no longer read the topics. */
    public void join() {
        feeding.join();
    }

    @Override
    public void close() {
        streams.close();
        feedThread.shutdownNow();
        feed.close();
        blindness.close();
        readers.close();
        server.stop();
    }

    private List<Warning> warnings() {
        List<Warning> warnings = new ArrayList<>();
        blindness.current().stream().map(Warning::of).forEach(warnings::add);
        if (warnings.isEmpty() && !blindness.isSeenWell()) {
            warnings.add(Warning.MONITOR_UNSEEN);
        }
        warnings.addAll(feed.warnings());
        return warnings;
    }
}
