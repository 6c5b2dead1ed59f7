package org.fepls.tests.soak;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Deployment;

/** Two instances and a {@code watch} on a broker and a registry, and the ways to break them. */
final class Desk implements AutoCloseable {
    static final String RULES = "min-sample = 25\nwindow = 60\npairs = A, B, C, A~B\n";

    /** A long pause outlasts both time-outs, so that the paused instance wakes without its partitions or its transaction. */
    private static final String TIME_OUTS = """
            kafka.consumer.session.timeout.ms = 2500
            kafka.producer.transaction.timeout.ms = 4000
            kafka.reconnect.backoff.max.ms = 200
            """;

    private static final int LONGEST_PAUSE_MILLIS = 6000;

    private final Path folder;
    private final Random random;
    private final String webhookUrl;
    private final Deployment deployment;
    private final List<Child> instances = new ArrayList<>();
    private Child watch;
    private int lostFolders;

    Desk(Path folder, Random random, String webhookUrl) {
        this.folder = folder;
        this.random = random;
        this.webhookUrl = webhookUrl;
        deployment = new Deployment(folder);
        instances.addAll(List.of(startInstance(0), startInstance(1)));
        instances.forEach(Deployment::awaitReady);
        watch = startWatch();
    }

    Cluster cluster() {
        return deployment.cluster();
    }

    /** Waits until the process that the fault will strike is at work, and returns the blow with its repair. */
    Runnable aim(Fault fault) {
        int chosen = random.nextInt(instances.size());
        Duration length = Duration.ofMillis(200 + random.nextInt(LONGEST_PAUSE_MILLIS - 200));
        requireAlive();
        switch (fault) {
            case KILL_INSTANCE, LOSE_STATE_FOLDER, PAUSE_INSTANCE -> Deployment.awaitReady(instances.get(chosen));
            case KILL_WATCH, PAUSE_WATCH -> watch.awaitOutput("Watching");
            default -> {}
        }
        return switch (fault) {
            case KILL_INSTANCE -> () -> restartInstance(chosen);
            case LOSE_STATE_FOLDER -> () -> loseStateFolder(chosen);
            case PAUSE_INSTANCE -> () -> pause(instances.get(chosen), length);
            case KILL_WATCH -> this::restartWatch;
            case PAUSE_WATCH -> () -> pause(watch, length);
            case KILL_BROKER -> this::restartBroker;
            case PAUSE_BROKER -> () -> pause(deployment.broker(), length);
            case STOP_REGISTRY -> () -> startWithoutRegistry(chosen, length.toMillis() % 2 == 0);
        };
    }

    /** No fault may end a process that it did not strike. */
    void requireAlive() {
        instances.forEach(
                instance -> assertThat(instance.isAlive()).as(instance.err()).isTrue());
        assertThat(watch.isAlive()).as(watch.err()).isTrue();
    }

    void stopInstances() {
        instances.forEach(Child::terminate);
    }

    @Override
    public void close() {
        deployment.close();
    }

    private Child startInstance(int index) {
        return deployment.start(RULES + TIME_OUTS, "run", "--port", 0, "--data-dir", stateFolder(index));
    }

    private Child startWatch() {
        return deployment.start("", "watch", "--measure", "all,loss", "--from-beginning", "--webhook", webhookUrl);
    }

    private Child restartInstance(int index) {
        instances.get(index).kill();
        instances.set(index, startInstance(index));
        return instances.get(index);
    }

    private Child restartWatch() {
        watch.kill();
        watch = startWatch();
        return watch;
    }

    private void restartBroker() {
        deployment.killBroker();
        deployment.startBroker();
        // A process that is still starting ends if it finds no broker, as it should. Its supervisor starts it again.
        for (int index = 0; index < instances.size(); index++) {
            if (endsForWantOfBroker(instances.get(index), "Monitoring")) {
                restartInstance(index);
            }
        }
        if (endsForWantOfBroker(watch, "Watching")) {
            restartWatch();
        }
    }

    private static boolean endsForWantOfBroker(Child process, String started) {
        await().atMost(Child.PATIENCE)
                .until(() -> !process.isAlive() || process.err().contains(started));
        return !process.err().contains(started) && process.err().contains("Cannot reach Kafka");
    }

    private void loseStateFolder(int index) {
        instances.get(index).kill();
        try {
            Files.move(stateFolder(index), folder.resolve("lost-" + ++lostFolders));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        instances.set(index, startInstance(index));
    }

    private void startWithoutRegistry(int index, boolean startsWatch) {
        deployment.stopRegistry();
        (startsWatch ? restartWatch() : restartInstance(index)).awaitOutput("Waiting for it");
        deployment.startRegistry();
    }

    private void pause(Child process, Duration length) {
        signal("-STOP", process);
        LockSupport.parkNanos(length.toNanos());
        signal("-CONT", process);
    }

    private void signal(String name, Child process) {
        Child.start(folder, Map.of(), "sh", "-c", "kill " + name + " " + process.pid())
                .succeed();
    }

    private Path stateFolder(int index) {
        return folder.resolve("state-" + index);
    }
}
