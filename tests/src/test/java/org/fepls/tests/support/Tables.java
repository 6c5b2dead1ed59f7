package org.fepls.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fepls.producer.Bar;
import org.fepls.producer.simulation.SimulatedMarket;

/** Price files to feed the product, and the tables that come out. */
public final class Tables {
    public static final Instant START = Instant.parse("2022-01-01T00:00:00Z");

    private Tables() {}

    /** Returns a simulated market with two bars in every ten minutes: enough for a usable day, and quick to send. */
    public static List<Bar> bars(String symbol, int days) {
        SimulatedMarket market =
                new SimulatedMarket(List.of(symbol), symbol.hashCode(), START, START.plus(Duration.ofDays(days)));
        return Stream.generate(market::next)
                .takeWhile(Objects::nonNull)
                .filter(bar -> bar.minute().getEpochSecond() / 60 % 10 < 2)
                .toList();
    }

    public static Path priceFile(Path file, List<Bar> bars) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(
                file,
                Stream.concat(Stream.of("time,close"), bars.stream().map(bar -> bar.minute() + "," + bar.close()))
                        .toList());
    }

    public static List<NamedCsvRecord> rows(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(file)) {
            return csv.stream().toList();
        }
    }

    /** Compares the tables of books in two folders of results. */
    public static void assertSameBooks(Path folder, Path expected) throws IOException {
        assertSameResults(folder.resolve("loss"), expected.resolve("loss"));
        assertThat(folder.resolve("loss/contributions.csv"))
                .hasSameBinaryContentAs(expected.resolve("loss/contributions.csv"));
    }

    public static void assertSameResults(Path folder, Path expected) throws IOException {
        for (String name : List.of("forecasts.csv", "alerts.csv")) {
            assertThat(rows(expected.resolve(name))).as(name).isNotEmpty();
            assertThat(folder.resolve(name)).hasSameBinaryContentAs(expected.resolve(name));
        }
    }
}
