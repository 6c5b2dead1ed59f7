package org.fepls.producer.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fepls.producer.file.Reading.NO_HINTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.producer.Bar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SymbolsAndTicksTest {
    private static final Instant START = Instant.parse("2024-03-13T04:00:00Z");
    private static final int MINUTES = 1200;
    private static final List<Double> WALK = walk();

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"AAA, BBB, 0", "AAA, BBB, 17", "600519, 000001, 0", "1, 2, 17"})
    void shouldTellSymbolsUnderAnyHeadingByTheirPrices(String one, String other, int secondsLater) {
        Reading reading = read(
                "time,Scrip,close",
                MINUTES,
                minute -> at(minute, 0) + "," + one + "," + WALK.get(minute) + "\n" + at(minute, secondsLater) + ","
                        + other + "," + 2 * WALK.get(MINUTES - 1 - minute));

        assertThat(closes(reading, one)).isEqualTo(WALK);
        assertThat(closes(reading, other)).hasSize(MINUTES);
    }

    @Test
    void shouldRefuseATableSortedByUnknownSymbolsUntilTheirColumnIsNamed() {
        IntFunction<String> row = line -> line < MINUTES
                ? at(line, 0) + ",AAA," + WALK.get(line)
                : at(line - MINUTES, 0) + ",BBB," + WALK.get(2 * MINUTES - 1 - line);

        assertThatThrownBy(() -> read("time,Scrip,close", 2 * MINUTES, row))
                .hasMessageContainingAll("AAA and BBB", "--symbol-column 2");
        Hints named = new Hints(null, null, false, null, null, null, null, "Scrip");
        assertThat(closes(Reading.of(named, folder.resolve("A.csv")), "AAA")).isEqualTo(WALK);
    }

    /** Ticks of one hour; one symbol after the other's end; and a seam within the first rows, at the same price. */
    @ParameterizedTest
    @CsvSource({"1200, 1, 0, 1.05", "1200, 60, 86400, 3", "900, 60, 0, 1"})
    void shouldNeverMergeATableSortedByUnknownSymbols(int rowsEach, int secondsApart, int secondsLater, double ratio) {
        IntFunction<String> row = line -> line < rowsEach
                ? at(0, line * secondsApart) + ",AAA," + WALK.get(line)
                : at(0, (line - rowsEach) * secondsApart + secondsLater) + ",BBB,"
                        + ratio * WALK.get(2 * rowsEach - 1 - line);

        assertThatThrownBy(() -> read("time,Scrip,close", 2 * rowsEach, row)).hasMessageContaining("--symbol-column 2");
    }

    @Test
    void shouldNotTakeVenuesOrSizesForSymbols() {
        Reading reading = read(
                "time,venue,lots,price",
                MINUTES,
                minute -> at(minute, 1) + ",ARCA,1," + (WALK.get(minute) + 0.5) + "\n" + at(minute, 2) + ",NYSE,2,"
                        + WALK.get(minute));

        assertThat(closes(reading, "A")).isEqualTo(WALK);
    }

    @ParameterizedTest
    @CsvSource({
        "%s-1m-2024-03-%d.csv",
        "%s_202403%d.csv",
        "%s/1m/%d.03.2024.csv",
        "%s/2024/03/%d.csv",
        "%s/2024-03-%d/data.csv"
    })
    void shouldHaveOneSymbolForEachNameAmongDatedFiles(String name) throws IOException {
        writeDays(name);

        assertThat(Reading.of(NO_HINTS, folder).bars())
                .extracting(Bar::symbol)
                .containsExactly("AAA", "BBB", "AAA", "BBB");
    }

    @Test
    void shouldNotTakeAnExpiryForTheDateOfAFile() throws IOException {
        writeDays("%s_202406%d.csv");

        assertThat(Reading.of(NO_HINTS, folder).bars()).extracting(Bar::symbol).doesNotHaveDuplicates();
    }

    @Test
    void shouldPreferAPriceThatMovesToYesterdaysClose() {
        Reading reading = read(
                "timestamp,symbol,last_price,open,close",
                300,
                minute -> at(minute, 5) + ",A," + WALK.get(minute) + ",1500,1491.35\n" + at(minute, 6) + ",B,"
                        + WALK.get(minute) / 2 + ",750,748.5");

        assertThat(closes(reading, "A")).isEqualTo(WALK.subList(0, 300));
        assertThat(reading.remarks()).singleElement().asString().contains("close stands still");
    }

    @Test
    void shouldPassOverYesterdaysCloseInJsonToo() {
        Reading reading = read(
                "",
                300,
                minute -> "{\"time\":\"%s\",\"last_price\":%s,\"ohlc\":{\"close\":1491.35}}"
                        .formatted(at(minute, 5), WALK.get(minute)));

        assertThat(reading.closes()).isEqualTo(WALK.subList(0, 300));
    }

    @Test
    void shouldKeepEachSymbolsBlankSideAsItWas() {
        Reading reading = Reading.of(NO_HINTS, folder, """
                time,symbol,bid,ask
                2024-03-13T04:00:01Z,A,10,12
                2024-03-13T04:00:02Z,B,50,52
                2024-03-13T04:01:01Z,A,11,
                2024-03-13T04:01:02Z,B,,54
                2024-03-13T04:02:01Z,A,,13
                """);

        assertThat(closes(reading, "A")).containsExactly(11.0, 11.5, 12.0);
        assertThat(closes(reading, "B")).containsExactly(51.0, 52.0);
    }

    @ParameterizedTest
    @CsvSource({"5000, 10", "5000, 3600", "1200000000, 10", "1200000000, 3600"})
    void shouldReadTradesWithoutAHeaderAndOutOfOrder(long firstId, int shuffledAtOnce) {
        Random random = new Random(2);
        List<String> trades = new ArrayList<>();
        for (int trade = 0; trade < 3 * MINUTES; trade++) {
            double price = WALK.get(trade / 3) + (2 - trade % 3);
            double size = (1 + random.nextInt(900)) / 1000.0;
            long millis = START.toEpochMilli() + 20_000L * trade + 7;
            trades.add((firstId + trade) + "," + price + "," + size + "," + price * size + "," + millis + ",True,True");
        }
        for (int from = 0; from < trades.size(); from += shuffledAtOnce) {
            Collections.shuffle(trades.subList(from, from + shuffledAtOnce), random);
        }

        assertThat(read("", trades.size(), trades::get).closes()).isEqualTo(WALK);
    }

    private void writeDays(String name) throws IOException {
        for (String symbol : List.of("AAA", "BBB")) {
            for (int day : List.of(13, 14)) {
                Path file = folder.resolve(name.formatted(symbol, day));
                Files.createDirectories(file.getParent());
                Files.writeString(file, "time,close\n2024-03-" + day + "T00:00:00Z,100.5\n");
            }
        }
    }

    private Reading read(String header, int rows, IntFunction<String> row) {
        return Reading.of(
                NO_HINTS,
                folder,
                IntStream.range(0, rows).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private static List<Double> closes(Reading reading, String symbol) {
        return reading.bars().stream()
                .filter(bar -> bar.symbol().equals(symbol))
                .map(Bar::close)
                .toList();
    }

    private static Instant at(int minute, int second) {
        return START.plusSeconds(60L * minute + second);
    }

    private static List<Double> walk() {
        Random random = new Random(1);
        return Stream.iterate(1500.25, price -> price + (random.nextInt(9) - 4) / 4.0)
                .limit(MINUTES)
                .toList();
    }
}
