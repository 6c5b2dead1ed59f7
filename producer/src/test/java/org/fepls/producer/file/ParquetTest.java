package org.fepls.producer.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fepls.producer.file.Reading.NO_HINTS;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.producer.Bar;
import org.fepls.producer.InputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files and their prices are those of {@code parquet/make.py} among the resources. */
class ParquetTest {
    static final List<String> IN_UTC = List.of(
            "pandas-wide",
            "pandas-two-levels",
            "pandas-two-indexes",
            "fastparquet",
            "polars",
            "duckdb",
            "duckdb-v2",
            "decimal64",
            "small-pages",
            "delta",
            "epoch",
            "nested",
            "float16");

    private static final List<Bar> BARS = IntStream.range(0, 40)
            .boxed()
            .flatMap(minute -> {
                Instant time = Instant.parse("2024-03-13T14:30:00Z").plusSeconds(60L * minute);
                return Stream.of(new Bar("A", time, 100.25 + minute / 4.0), new Bar("B", time, 50.5 + minute / 2.0))
                        .limit(minute == 2 ? 1 : 2);
            })
            .toList();
    private static final Hints NEW_YORK = new Hints(null, ZoneId.of("America/New_York"), false, null, null, null, null);

    @TempDir
    Path folder;

    @ParameterizedTest
    @FieldSource("IN_UTC")
    void shouldReadWhatTheUsualWritersWriteWhateverTheZoneGiven(String name) throws IOException {
        Reading reading = Reading.of(NEW_YORK, write("prices.parquet", Packed.parquet(name)));

        assertThat(reading.bars()).isEqualTo(BARS);
        assertThat(reading.reports().get(0).encoding()).isEqualTo("Parquet");
    }

    @ParameterizedTest
    @ValueSource(strings = {"local", "local-date-and-time"})
    void shouldTakeStampsWithoutAZoneAsLocal(String name) throws IOException {
        Path file = write("prices.parquet", Packed.parquet(name));

        assertThat(Reading.of(NEW_YORK, file).bars()).isEqualTo(BARS);
        assertThat(Reading.of(NO_HINTS, file).remarks()).anyMatch(remark -> remark.contains("give --zone"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"int96", "spark"})
    void shouldTakeInt96StampsAsUtcUnlessAZoneIsGiven(String name) throws IOException {
        Path file = write("prices.parquet", Packed.parquet(name));

        assertThat(Reading.of(NO_HINTS, file).bars()).isEqualTo(BARS);
        assertThat(Reading.of(NEW_YORK, file).bars().get(0).minute()).isEqualTo("2024-03-13T18:30:00Z");
    }

    @Test
    void shouldReadItFromAnArchiveAndFromStandardInput() throws IOException {
        byte[] bytes = Packed.parquet("polars");

        assertThat(Reading.of(NO_HINTS, write("a.parquet.gz", Packed.as("gz", bytes)))
                        .bars())
                .isEqualTo(BARS);
        assertThat(Reading.of(NO_HINTS, write("a.zip", Packed.zip(Map.of("a.parquet", bytes))))
                        .bars())
                .isEqualTo(BARS);
        InputStream original = System.in;
        System.setIn(new ByteArrayInputStream(bytes));
        try {
            assertThat(Reading.of(NO_HINTS, Path.of("-")).bars()).isEqualTo(BARS);
        } finally {
            System.setIn(original);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "venue=X/symbol=BTC%2FUSD/year=2024/any.parquet, BTC/USD",
        "root=ES/date=2024-03-13/data_0.parquet, ES",
        "GOLD.parquet/year=2024/part-00000-0a1b2c3d-c000.snappy.parquet, GOLD",
        "year=2024/GOLD.parquet, GOLD"
    })
    void shouldNameThePartsOfADatasetByTheirFolders(String path, String symbol) throws IOException {
        Path part = write(path, Packed.parquet("part"));
        Files.write(part.resolveSibling("part-00001.parquet"), Packed.parquet("empty"));
        write("_SUCCESS", new byte[0]);
        write("_metadata", "PAR1".getBytes(UTF_8));

        assertThat(Reading.of(NO_HINTS, folder).bars())
                .hasSize(40)
                .allMatch(bar -> bar.symbol().equals(symbol));
    }

    @Test
    void shouldRefuseAFileThatIsCutShortOrFailsItsChecksum() throws IOException {
        byte[] whole = Packed.parquet("int96");
        assertRefused(Arrays.copyOf(whole, whole.length - 1), "cut short");
        whole[100] ^= 1;
        assertRefused(whole, "wrong checksum");
    }

    @Test
    void shouldRefuseAFileThatExpandsTooFar() throws IOException {
        assertRefused(Packed.parquet("endless"), "250 times");
    }

    @Test
    void shouldRefuseAFileWithoutRows() throws IOException {
        assertRefused(Packed.parquet("empty"), "no row");
    }

    private void assertRefused(byte[] bytes, String message) throws IOException {
        Path file = write("A.parquet", bytes);
        assertThatThrownBy(() -> Reading.of(NO_HINTS, file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), message);
    }

    private Path write(String name, byte[] bytes) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        return Files.write(folder.resolve(name), bytes);
    }
}
