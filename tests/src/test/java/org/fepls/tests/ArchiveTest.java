package org.fepls.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Cli;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The archive of {@code mvn package}, on this JVM and on those in {@code -Dfepls.otherJavaHomes}. */
@Tag("full")
class ArchiveTest {
    @TempDir
    Path folder;

    static Stream<String> javaHomes() {
        return Stream.concat(
                Stream.of(System.getProperty("java.home")),
                Arrays.stream(System.getProperty("fepls.otherJavaHomes", "").split(","))
                        .filter(home -> !home.isEmpty()));
    }

    @ParameterizedTest
    @MethodSource("javaHomes")
    void shouldRunTheDemoOutsideTheCheckout(String javaHome) throws IOException {
        Path place = Files.createDirectory(folder.resolve("with a space"));
        Child.start(folder, Map.of(), "tar", "-xzf", Cli.ROOT.resolve("cli/target/fepls.tar.gz"), "-C", place)
                .succeed();

        Map<String, String> environment = Map.of("JAVA_HOME", javaHome, "JAVA_OPTS", "-XX:TieredStopAtLevel=1");
        try (Child demo = Child.start(folder, environment, place.resolve("fepls/bin/fepls"), "demo")) {
            assertThat(demo.succeed()).contains("The latest alerts", "SIM-COIN");
            assertThat(demo.err()).doesNotContain("WARNING");
        }
    }
}
