package org.fepls.tests.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** A released version, as {@code tests/release} builds it from git history. */
public record Release(Path home) {
    public static final String FIRST = "0.1.0";
    public static final String LATEST = "0.2.0";

    private static final Map<String, Release> BUILT = new ConcurrentHashMap<>();
    private static final int NOT_IN_HISTORY = 3;
    /** The first build may have to download the release's libraries. */
    private static final Duration BUILD_TIME = Duration.ofMinutes(15);

    /** Builds the release unless that is done. Where the history does not hold it, the test is skipped. */
    public static Release build(String version, Path logFolder) {
        return BUILT.computeIfAbsent(version, unused -> runScript(version, logFolder));
    }

    private static Release runScript(String version, Path logFolder) {
        try (Child build = Child.start(logFolder, Map.of(), Cli.ROOT.resolve("tests/release"), version)) {
            int status = build.awaitExit(BUILD_TIME);
            if (status == NOT_IN_HISTORY) {
                System.out.print("Skipping a comparison with the release. " + build.err());
                abort(build.err());
            }
            assertThat(status).as(build.err()).isZero();
            return new Release(Path.of(build.out().strip()));
        }
    }

    public Path command() {
        return home.resolve("bin/fepls");
    }

    public Path libraries() {
        return home.resolve("lib");
    }

    /** Runs one of its commands to the end, with the folder as its home and for its temporary files. */
    public void succeed(Path folder, Object... arguments) {
        try (Child child = start(folder, arguments)) {
            child.succeed();
        }
    }

    public Child start(Path folder, Object... arguments) {
        String options = "-Xmx1g -XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + folder + " -Duser.home=" + folder;
        return Child.start(
                folder,
                Map.of("JAVA_OPTS", options),
                command(),
                Cli.words(arguments).toList());
    }
}
