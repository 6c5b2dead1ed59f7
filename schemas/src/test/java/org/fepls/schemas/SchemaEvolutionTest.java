package org.fepls.schemas;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A release copies its schemas to a folder of its own under {@code src/test/resources/released}. */
class SchemaEvolutionTest {
    private static final Path RELEASES = Path.of("src/test/resources/released");

    /** A part of other records, without a topic of its own. */
    private static final String BOUND = "Bound.avsc";

    static Stream<Topic<?>> topics() {
        return Stream.of(
                        Topic.ALL,
                        List.of(Topic.WITHDRAWALS, Topic.OUTLOOKS, Topic.MUTES, Topic.HOLDINGS),
                        Topic.OF_BOOKS)
                .flatMap(List::stream);
    }

    static List<Path> releasedSchemas() throws IOException {
        try (Stream<Path> files = Files.walk(RELEASES)) {
            return files.filter(file -> Files.isRegularFile(file) && !file.endsWith(BOUND))
                    .toList();
        }
    }

    @Test
    void shouldCheckEverySchema() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/main/avro"))) {
            assertThat(files.map(file -> file.getFileName().toString()))
                    .isNotEmpty()
                    .isSubsetOf(topics().flatMap(topic -> recordsIn(topic.schema()))
                            .map(schema -> schema.getName() + ".avsc")
                            .distinct()
                            .toList());
        }
    }

    @ParameterizedTest
    @MethodSource("releasedSchemas")
    void shouldReadAndBeReadByEveryRelease(Path file) throws IOException {
        Schema.Parser parser = new Schema.Parser();
        parser.parse(file.resolveSibling(BOUND).toFile());
        Schema released = parser.parse(file.toFile());
        Schema current = topics().map(topic -> new Schema.Parser().parse(topic.portableSchema()))
                .filter(schema -> schema.getFullName().equals(released.getFullName()))
                .findAny()
                .orElseThrow();

        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(current, released)
                        .getResult()
                        .getIncompatibilities())
                .isEmpty();
        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(released, current)
                        .getResult()
                        .getIncompatibilities())
                .isEmpty();
        assertThat(current.getFields())
                .extracting(Schema.Field::name)
                .containsAll(
                        released.getFields().stream().map(Schema.Field::name).toList());
    }

    @ParameterizedTest
    @MethodSource("topics")
    void shouldDocumentEachFieldAndLeaveJavasHintsOut(Topic<?> topic) {
        assertThat(recordsIn(topic.schema()).flatMap(record -> record.getFields().stream()))
                .allSatisfy(field -> assertThat(field.doc()).isNotBlank());
        assertThat(topic.portableSchema()).doesNotContain("avro.java.string");
    }

    /** Returns the record, and those in its lists. */
    private static Stream<Schema> recordsIn(Schema schema) {
        return switch (schema.getType()) {
            case RECORD ->
                Stream.concat(
                        Stream.of(schema), schema.getFields().stream().flatMap(field -> recordsIn(field.schema())));
            case ARRAY -> recordsIn(schema.getElementType());
            default -> Stream.empty();
        };
    }
}
