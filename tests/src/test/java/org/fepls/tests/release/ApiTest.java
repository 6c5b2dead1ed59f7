package org.fepls.tests.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import javax.xml.xpath.XPathNodes;
import org.fepls.tests.release.ApiBreaks.Version;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Release;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Node;

/** A program written against a released module still links and compiles with that module of today. */
@Tag("full")
class ApiTest {
    private static final List<String> CLASS_PATH =
            List.of(System.getProperty("java.class.path").split(File.pathSeparator));
    private static final String INHERITED_MODULES = "/project/dependencies/dependency[groupId='org.fepls'"
            + " and (not(scope) or scope='compile') and not(optional='true')]/artifactId";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"0.1.0, estimator schemas producer stream-app", "0.2.0, estimator schemas monitor producer stream-app"})
    void shouldKeepTheReleasedApi(String version, String modules) throws Exception {
        Map<String, String> broken = new TreeMap<>();
        for (String module : modules.split(" ", -1)) {
            broken.putAll(breaks(version, module, withDependencies(module)));
        }

        assertThat(broken.values()).isEmpty();
    }

    @Test
    void shouldMissAMovedClassIfItsNewModuleIsNoDependency() throws Exception {
        assertThat(breaks(Release.FIRST, "stream-app", Set.of("stream-app")))
                .containsKey("org.fepls.stream.pair.PairMonitor")
                .doesNotContainKey("org.fepls.stream.kafka.Backlog");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            api        | public void run(int days) {} public void stop() {} | false
            api        | public void run(long days) {}                      | true
            api        | void run(int days) {}                              | true
            api        | public void run(int days) throws Exception {}      | true
            a.internal | void run(int days) {}                              | false
            """)
    void shouldTellABreakFromAnAddition(String packageName, String members, boolean isBreak) throws IOException {
        Version before = compile(packageName, "public void run(int days) {}");

        assertThat(ApiBreaks.between(before, compile(packageName, members))).hasSize(isBreak ? 1 : 0);
    }

    @Test
    void shouldMissOnlyAConstructorThatProgramsCouldCall() throws IOException {
        Version after = compile("api", "public Api() {}");

        assertThat(ApiBreaks.between(compile("api", "public Api() {} Api(int days) {}"), after))
                .isEmpty();
        assertThat(ApiBreaks.between(compile("api", "public Api() {} public Api(int days) {}"), after)
                        .get("api.Api"))
                .contains("REMOVED CONSTRUCTOR");
    }

    private Map<String, String> breaks(String version, String releasedModule, Set<String> currentModules)
            throws IOException {
        List<Path> libraries;
        try (Stream<Path> files = Files.list(Release.build(version, folder).libraries())) {
            libraries = files.filter(file -> file.toString().endsWith(".jar")).toList();
        }
        List<Path> released = libraries.stream()
                .filter(jar -> jar.getFileName().toString().startsWith("fepls-" + releasedModule + "-"))
                .toList();
        assertThat(released).hasSize(1);
        List<Path> current = new ArrayList<>();
        for (String module : currentModules) {
            current.add(asJar(built(module)));
        }
        return ApiBreaks.between(
                new Version(released, libraries.stream().map(Path::toString).toList()),
                new Version(current, CLASS_PATH));
    }

    /** Returns the modules that a program gets on its compile class path by depending on this one. */
    private static Set<String> withDependencies(String module) throws Exception {
        Node pom = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(Cli.ROOT.resolve(module).resolve("pom.xml").toFile());
        Set<String> modules = new LinkedHashSet<>(Set.of(module));
        for (Node artifact :
                XPathFactory.newInstance().newXPath().evaluateExpression(INHERITED_MODULES, pom, XPathNodes.class)) {
            modules.addAll(withDependencies(artifact.getTextContent().replace("fepls-", "")));
        }
        return modules;
    }

    private static Path built(String module) {
        return CLASS_PATH.stream()
                .map(Path::of)
                .filter(entry -> entry.startsWith(Cli.ROOT.resolve(module)))
                .findFirst()
                .orElseThrow();
    }

    private Version compile(String packageName, String members) throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes-");
        Path source = Files.writeString(
                classes.resolve("Api.java"), "package %s; public class Api { %s }".formatted(packageName, members));
        run("javac", "-proc:none", "-d", classes.toString(), source.toString());
        Path jar = asJar(classes);
        return new Version(List.of(jar), List.of(jar.toString()));
    }

    /** Maven gives a module as a folder until it is packaged, and japicmp reads only jars. */
    private Path asJar(Path classes) throws IOException {
        if (!Files.isDirectory(classes)) {
            return classes;
        }
        Path jar = Files.createTempDirectory(folder, "jar-").resolve("classes.jar");
        run("jar", "--create", "--file", jar.toString(), "-C", classes.toString(), ".");
        return jar;
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
