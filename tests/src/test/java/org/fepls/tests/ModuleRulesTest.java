package org.fepls.tests;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasName;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.tests.support.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModuleRulesTest {
    private static final long MAX_COMMAND_LINE_LINES = 3000;
    private static final DescribedPredicate<HasName> FILE_VALUES =
            nameMatching("org\\.fepls\\.producer\\.file\\.(Hints|MarketHints|DateOrder|Values|FileReport)(\\$.*)?");
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(location -> !location.contains("test-classes"))
            .importPackages("org.fepls");

    @Test
    void shouldKeepTheMathematicsFreeOfKafkaAndFiles() {
        classes()
                .that()
                .resideInAPackage("org.fepls.estimator..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.fepls.estimator..",
                        "java.lang..",
                        "java.util..",
                        "java.time..",
                        "java.math..",
                        "org.ejml..",
                        "org.hipparchus..",
                        "org.jspecify..",
                        "")
                .check(PRODUCT);
    }

    @ParameterizedTest
    @CsvSource({
        "estimator, ''",
        "http, ''",
        "schemas, http",
        "display, schemas",
        "health, schemas",
        "monitor, estimator schemas display",
        "producer, estimator http schemas display",
        "stream-app, monitor estimator schemas health",
        "ingest, producer stream-app monitor schemas display health",
        "delivery, http schemas display health",
        "dashboard, schemas display health",
        "report, monitor estimator schemas display",
        "local, schemas",
        "setup, estimator http schemas display health monitor producer stream-app delivery dashboard report local"
    })
    void shouldLetAModuleUseOnlyThoseBelowIt(String module, String below) {
        List<String> allowed = List.of((module + " " + below).strip().split(" "));
        noClasses()
                .that(inModule(module))
                .should()
                .dependOnClassesThat(describe(
                        "are in another module than " + allowed,
                        type -> type.getPackageName().startsWith("org.fepls") && !allowed.contains(moduleOf(type))))
                .check(PRODUCT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"display", "monitor", "report"})
    void shouldNeedNoKafkaIn(String module) {
        noClasses()
                .that(inModule(module))
                .should()
                .transitivelyDependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "kafka..")
                .check(PRODUCT);
    }

    @Test
    void shouldKeepTheRulesOfIngestFreeOfKafka() {
        noClasses()
                .that()
                .resideInAnyPackage("org.fepls.ingest.read", "org.fepls.ingest.minute")
                .should()
                .transitivelyDependOnClassesThat()
                .resideInAnyPackage("org.apache.kafka..", "kafka..")
                .check(PRODUCT);
    }

    @Test
    void shouldParseOptionsOnlyInTheCommandLine() {
        noClasses()
                .that(not(inModule("cli")))
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(PRODUCT);
    }

    @Test
    void shouldKeepTheCommandLineThin() throws IOException {
        long lines = 0;
        try (Stream<Path> files = Files.walk(Cli.ROOT.resolve("cli/src/main/java"))) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                lines += Files.readAllLines(file).size();
            }
        }
        assertThat(lines).isBetween(1L, MAX_COMMAND_LINE_LINES);
    }

    @Test
    void shouldSayWhatBelongsInEveryPackage() {
        List<Path> descriptions = PRODUCT.stream()
                .filter(type -> !type.getSimpleName().equals("package-info"))
                .map(type -> Path.of(
                        moduleOf(type), "src/main/java", type.getPackageName().replace('.', '/'), "package-info.java"))
                .distinct()
                .toList();
        assertThat(descriptions)
                .isNotEmpty()
                .filteredOn(file -> !Files.exists(Cli.ROOT.resolve(file)))
                .isEmpty();
    }

    @Test
    void shouldHaveNoCircleOfPackages() {
        slices().matching("org.fepls.(**)")
                .should()
                .beFreeOfCycles()
                // Released constructors take the rules and the output, and released classes keep their packages.
                .ignoreDependency(
                        nameMatching("org\\.fepls\\.stream\\.(day\\.SymbolDays|pair\\.PairMonitor)(\\$.*)?"),
                        nameMatching("org\\.fepls\\.stream\\.(Rules|Measures|Output)"))
                // So do the hints and the report, which the stages of reading share with their entry point.
                .ignoreDependency(resideInAPackage("org.fepls.producer.file.internal.."), FILE_VALUES)
                .check(PRODUCT);
    }

    @Test
    void shouldKeepTheHintsAndTheReportFreeOfTheStages() {
        noClasses()
                .that(FILE_VALUES)
                .should()
                .transitivelyDependOnClassesThat()
                .resideInAPackage("org.fepls.producer.file.internal..")
                .check(PRODUCT);
    }

    private static DescribedPredicate<JavaClass> inModule(String module) {
        return describe("are in " + module, type -> moduleOf(type).equals(module));
    }

    private static String moduleOf(JavaClass type) {
        String name = type.getPackageName();
        String top = name.split("\\.", -1)[2];
        return switch (top) {
            case "avro" -> "schemas";
            case "stream" -> name.startsWith("org.fepls.stream.kafka") ? "stream-app" : "monitor";
            default -> top;
        };
    }

    @Test
    void shouldUseNoneOfKafkasInternals() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.kafka..internals..")
                .check(PRODUCT);
    }
}
