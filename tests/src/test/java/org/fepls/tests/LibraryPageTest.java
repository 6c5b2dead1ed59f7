package org.fepls.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.fepls.tests.support.Cli;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LibraryPageTest {
    /** The monitor and what it depends on. */
    private static final Pattern WITHOUT_KAFKA = Pattern.compile(
            ".*[/\\\\](estimator|schemas|monitor|avro|ejml|hipparchus|jackson|slf4j-api|jspecify)[/\\\\].*");

    @ParameterizedTest
    @ValueSource(strings = {"docs/estimator.md", "docs/monitor.md"})
    void shouldPrintWhatThePageShowsWithNoKafkaOnTheClassPath(String name, @TempDir Path folder) throws Exception {
        String page = Files.readString(Cli.ROOT.resolve(name));
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> WITHOUT_KAFKA.matcher(entry).matches())
                .collect(Collectors.joining(File.pathSeparator));
        List<String> code = blocks(page, "java");
        Path source = Files.writeString(
                folder.resolve("Example.java"),
                code.get(0) + "class Example { public static void main(String[] args) {\n"
                        + String.join("", code.subList(1, code.size())) + "}}");

        Process java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dfile.encoding=UTF-8",
                        "-Duser.language=en",
                        "-cp",
                        classPath,
                        source.toString())
                .redirectError(folder.resolve("errors").toFile())
                .start();

        assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
                .as(() -> contentOf(folder.resolve("errors").toFile()))
                .isNotEmpty()
                .isEqualToNormalizingNewlines(String.join("", blocks(page, "text")));
        assertThat(java.waitFor()).isZero();
    }

    private static List<String> blocks(String page, String language) {
        return Pattern.compile("```" + language + "\\R(.*?)```", Pattern.DOTALL)
                .matcher(page)
                .results()
                .map(block -> block.group(1))
                .toList();
    }
}
