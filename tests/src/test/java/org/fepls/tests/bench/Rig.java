package org.fepls.tests.bench;

import com.google.errorprone.annotations.FormatMethod;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import org.fepls.cli.config.RuleOptions;
import org.fepls.local.process.Resources;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.setup.Config;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.OwnTopic;
import org.fepls.tests.support.Release;

/** The processes of one benchmark: a broker, the product and its baseline, each in a JVM of its own. */
final class Rig {
    /** What {@code ./fepls} has built and would run, without its look for changed sources. */
    static final Path FEPLS = Cli.ROOT.resolve("cli/target/quick/fepls/fepls/bin/fepls");

    private static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    private final Resources resources;
    private final Path folder;
    private final Plan plan;
    private MatchResult addresses;

    Rig(Resources resources, Plan plan) {
        this.resources = resources;
        this.folder = resources.temporaryFolder();
        this.plan = plan;
    }

    @FormatMethod
    static void note(String format, Object... figures) {
        System.err.println(String.format(Locale.ROOT, format, figures));
    }

    Plan plan() {
        return plan;
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    Release release() {
        return Release.build(Release.LATEST, folder);
    }

    /** Writes the given lines and the plan's settings to a file, for today's code. */
    Path config(String... lines) throws IOException {
        List<String> settings = new ArrayList<>(List.of(lines));
        settings.addAll(plan.settings());
        return Files.write(file("fepls.conf"), settings);
    }

    Child start(Object... command) {
        return resources.add(Child.start(
                folder, Map.of("JAVA_OPTS", "-Xmx1g " + System.getProperty("fepls.javaOpts", "")), command));
    }

    Child fepls(Object... arguments) {
        return start(FEPLS, List.of(arguments));
    }

    /** Returns the broker with a new set of topics. */
    Cluster cluster(TopicNames topics) {
        if (addresses == null) {
            addresses = resources
                    .add(Child.start(
                            folder,
                            Map.of("JAVA_OPTS", "-Xmx1g"),
                            FEPLS,
                            "local",
                            "--port",
                            0,
                            "--registry-port",
                            0,
                            "--data-dir",
                            folder.resolve("broker")))
                    .awaitOutput("--bootstrap (\\S+) --registry (\\S+)");
        }
        Cluster cluster = Baseline.cluster(addresses.group(1), addresses.group(2), topics);
        TopicSetup.prepare(cluster, TopicLayout.DEFAULT);
        return cluster;
    }

    /** Starts {@code fepls run} with the plan's settings and a full sample for each symbol. */
    Child product(Cluster cluster, List<String> symbols, int commitMillis, String... settings) throws IOException {
        Path config = config("commit-interval-ms = " + commitMillis, String.join("\n", settings));
        WarmSamples.write(cluster, symbols, new RuleOptions().rules(Config.read(config, Map.of())));
        return run(FEPLS, cluster, config);
    }

    /** Starts {@code fepls run} with the plan's settings, and no sample for any pair. */
    Child coldProduct(Cluster cluster, int commitMillis) throws IOException {
        return run(FEPLS, cluster, config("commit-interval-ms = " + commitMillis));
    }

    /** Starts the release's {@code run} with the same settings, and full samples in the format that it stores. */
    Child releasedProduct(Cluster cluster, List<String> symbols, int commitMillis) throws IOException {
        Release release = release();
        Path config = config("commit-interval-ms = " + commitMillis);
        String classPath = release.libraries().resolve("*")
                + File.pathSeparator
                + Cli.ROOT.resolve("tests/target/bench/test-classes");
        start(
                        JAVA,
                        "-cp",
                        classPath,
                        WarmSamples.class.getName(),
                        cluster.bootstrap(),
                        cluster.registry().url(),
                        cluster.topics().prefix(),
                        config,
                        symbols)
                .succeed();
        return run(release.command(), cluster, config);
    }

    /** Starts {@code fepls ingest} with the plan's settings. */
    Child ingest(Cluster cluster, String topic, int commitMillis) throws IOException {
        return serve(List.of(FEPLS, "ingest", topic), cluster, config("commit-interval-ms = " + commitMillis));
    }

    private Child run(Path command, Cluster cluster, Path config) {
        return serve(List.of(command, "run"), cluster, config);
    }

    private Child serve(List<Object> command, Cluster cluster, Path config) {
        Child app = start(
                command,
                "--port",
                0,
                "--config",
                config,
                "--data-dir",
                folder.resolve(cluster.topics().prefix() + "state"),
                "--bootstrap",
                cluster.bootstrap(),
                "--registry",
                cluster.registry().url(),
                "--topic-prefix",
                cluster.topics().prefix());
        Deployment.awaitReady(app);
        return app;
    }

    /** Starts the baseline with the JVM options that the start script gives the product. */
    Child baseline(Cluster cluster, Baseline.Kind kind, int commitMillis) {
        Child app = start(
                JAVA,
                "-Xmx1g",
                "-XX:+UseParallelGC",
                "-XX:+UseTransparentHugePages",
                "-cp",
                System.getProperty("java.class.path"),
                Baseline.class.getName(),
                kind,
                cluster.bootstrap(),
                cluster.registry().url(),
                cluster.topics().prefix(),
                cluster.topics().inputPrefix(),
                folder.resolve("baseline"),
                commitMillis);
        app.awaitOutput("RUNNING");
        return app;
    }

    OwnTopic ownTopic(Cluster cluster, String name) {
        return resources.add(new OwnTopic(cluster, name));
    }

    Load load(String prefix, int symbolCount) {
        return resources.add(new Load(cluster(TopicNames.under(prefix)), symbolCount));
    }
}
