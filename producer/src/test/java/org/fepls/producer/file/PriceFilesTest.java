package org.fepls.producer.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fepls.producer.file.Reading.NO_HINTS;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.producer.Bar;
import org.fepls.producer.InputException;
import org.fepls.producer.Prices;
import org.fepls.producer.file.internal.merge.QuoteRelay;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceFilesTest {
    private static final List<Bar> BARS = bars(3000);

    @TempDir
    Path folder;

    @Test
    void shouldSortRowsInAnyOrder() throws IOException {
        List<Bar> shuffled = new ArrayList<>(BARS);
        Collections.shuffle(shuffled, new Random(1));

        assertThat(Reading.of(NO_HINTS, write("A.csv", csv(shuffled))).bars()).isEqualTo(BARS);
    }

    @Test
    void shouldMakeOneSeriesOfAFolderWithOverlapsArchivesAndNotes() throws IOException {
        write(
                "a.zip",
                Packed.zip(Map.of(
                        "late.csv",
                        csv(BARS.subList(1900, 3000)),
                        "status.txt",
                        "Gap of 9s at 20240313000100.".getBytes(UTF_8))));
        write("b.CSV.gz", gzip(csv(BARS.subList(0, 2000))));
        write("chart.png", new byte[9]);
        write(".DS_Store", new byte[9]);

        Reading reading = Reading.of(Hints.ofSymbol("A"), folder);

        assertThat(reading.bars()).isEqualTo(BARS);
        assertThat(reading.remarks()).hasSize(2).allMatch(remark -> remark.contains("passed over"));
    }

    @Test
    void shouldTakeTheLaterFileWhereTwoDisagreeAndSaySo() throws IOException {
        Bar corrected = new Bar("A", BARS.get(1).minute(), 107.5);

        Reading reading = Reading.of(
                Hints.ofSymbol("A"), write("old", csv(BARS.subList(0, 2))), write("new", csv(List.of(corrected))));

        assertThat(reading.bars()).containsExactly(BARS.get(0), corrected);
        assertThat(reading.remarks()).singleElement().asString().contains("another value: 1", "2024-03-13T00:01:00Z");
    }

    @Test
    void shouldKeepTheOrderOfTheFilesThoughALaterOneIsReadSooner() throws IOException {
        List<Bar> many = bars(3 * QuoteRelay.QUOTES_PER_BATCH);
        Bar corrected = new Bar("A", many.get(many.size() - 1).minute(), 7.5);
        Path slow = write("slow", csv(many));
        Path quick = write("quick", csv(List.of(corrected)));
        PriceFiles files = new PriceFiles(List.of(slow, quick), Hints.ofSymbol("A"), remark -> {});

        try (Prices prices = files.read()) {
            assertThat(Stream.generate(prices::next).takeWhile(Objects::nonNull).toList())
                    .isEqualTo(Stream.concat(many.stream().limit(many.size() - 1), Stream.of(corrected))
                            .toList());
        }
        assertThat(files.reports()).extracting(FileReport::name).containsExactly(slow.toString(), quick.toString());
    }

    @Test
    void shouldTellApartTheSymbolsOfFilesThatListThemInAnotherOrder() throws IOException {
        Path one = write("one", "time,symbol,close\n1710340200,A,1.5\n1710340200,B,2.5\n".getBytes(UTF_8));
        Path two = write("two", "time,symbol,close\n1710340260,C,3.5\n1710340260,A,4.5\n".getBytes(UTF_8));

        assertThat(Reading.of(NO_HINTS, one, two).bars())
                .extracting(bar -> bar.symbol() + bar.close())
                .containsExactly("A1.5", "B2.5", "C3.5", "A4.5");
    }

    @Test
    void shouldRefuseTheFirstBadFileThoughALaterOneFailsSooner() throws IOException {
        byte[] whole = gzip(csv(bars(50_000)));
        Path slow = write("slow.gz", Arrays.copyOf(whole, whole.length - 20));
        Path quick = write("quick", "PAR1xx".getBytes(UTF_8));

        assertThatThrownBy(() -> new PriceFiles(List.of(slow, quick), NO_HINTS, remark -> {}).read())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(slow.toString(), "cut short");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"ARROW1|Feather", "Rar!|RAR", "<!DOCTYPE html>|HTML", "ÐÏ\021à|workbook"})
    void shouldNameAFormatThatItDoesNotRead(String start, String name) throws IOException {
        assertRefused(write("A.csv", start.getBytes(StandardCharsets.ISO_8859_1)), name);
    }

    @Test
    void shouldNameAWorkbook() throws IOException {
        assertRefused(write("A.xlsx", Packed.zip(Map.of("xl/workbook.xml", new byte[1]))), "workbook");
    }

    @Test
    void shouldRefuseAnArchiveThatIsCutShort() throws IOException {
        byte[] whole = gzip(csv(BARS));

        assertRefused(write("A.csv.gz", Arrays.copyOf(whole, whole.length / 2)), "cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"7", ","})
    void shouldRefuseAnEndlessLine(String filler) throws IOException {
        assertRefused(
                write("A.csv", ("1710340200,1.5\n" + filler.repeat(3_000_000)).getBytes(UTF_8)),
                "line 2: the row is longer than the limit");
    }

    @Test
    void shouldRefuseAnArchiveThatExpandsTooFar() throws IOException {
        byte[] bomb = ("1710340200,1.5\n" + (" ".repeat(9999) + "\n").repeat(4000)).getBytes(UTF_8);

        assertRefused(write("A.csv.gz", gzip(bomb)), "250 times");
        assertRefused(write("A.zip", Packed.zip(Map.of("A.csv", bomb))), "250 times");
    }

    @Test
    void shouldRefuseAFileWhoseLayoutChanges() throws IOException {
        assertRefused(
                write("A.csv", (new String(csv(BARS), UTF_8) + "a;b\n".repeat(1000)).getBytes(UTF_8)), "line 3002");
    }

    @Test
    @Timeout(60)
    void shouldGiveEachBarOfStandardInputBeforeTheNextIsWritten() throws IOException {
        InputStream original = System.in;
        Pipe pipe = Pipe.open();
        System.setIn(Channels.newInputStream(pipe.source()));
        try (OutputStream in = Channels.newOutputStream(pipe.sink())) {
            in.write(csv(BARS.subList(0, 1)));
            try (Prices prices = new PriceFiles(List.of(Path.of("-")), Hints.ofSymbol("A"), remark -> {})
                    .follow(Duration.ofMillis(100))) {
                for (int index = 0; index < 3; index++) {
                    assertThat(prices.next()).isEqualTo(BARS.get(index));
                    in.write(line(BARS.get(index + 1)).getBytes(UTF_8));
                }
            }
        } finally {
            System.setIn(original);
        }
    }

    @Test
    void shouldReadOrRefuseWhateverItIsGiven() throws IOException {
        List<String> seeds = List.of(
                "time,symbol,close\n2024-03-13T14:30:00+01:00,A,101.5\n2024-03-13T14:31:00Z,B,1e2\n2024-03-13T14:32:00Z,A,\"1,101.5\"\n",
                "Title\nDate;Time;Bid;Ask\n03/04/24;1:30 PM;1.234,5;1.235,5\n13/04/24;1:31 PM;1.234,5;1.236,5\n",
                "1710340200000,10,12,9,11,5\n1710340260000,11,13,10,12,7\n1710340320000,12,13,10,11,7\n",
                "date\ttime\treturn\n20240313\t143000\t-0.001\n20240313\t143100\t0.1%\n");
        String alphabet = "0123456789,;\t \n\r\"-+.:/eEZT%é\0";
        Random random = new Random(5);
        int read = 0;
        for (int round = 0; round < 2000; round++) {
            StringBuilder text = new StringBuilder(seeds.get(round % seeds.size()));
            for (int edits = 1 + random.nextInt(6); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                String insert = String.valueOf(alphabet.charAt(random.nextInt(alphabet.length())))
                        .repeat(random.nextInt(3));
                text.replace(at, at + random.nextInt(random.nextInt(8) == 0 ? 30 : 2), insert);
            }
            try {
                assertThat(Reading.of(NO_HINTS, folder, text.toString()).bars())
                        .isNotEmpty()
                        .isSortedAccordingTo(Comparator.comparing(Bar::minute))
                        .allMatch(bar -> bar.hasClose()
                                ? bar.close() > 0 && Double.isFinite(bar.close())
                                : !Double.isInfinite(bar.givenReturn()));
                read++;
            } catch (InputException refusal) {
                assertThat(refusal).hasMessageContaining("A.csv");
            } catch (RuntimeException crash) {
                throw new AssertionError(text.toString(), crash);
            }
        }
        assertThat(read).isBetween(500, 1990);
    }

    private static List<Bar> bars(int count) {
        return IntStream.range(0, count)
                .mapToObj(minute ->
                        new Bar("A", Instant.parse("2024-03-13T00:00:00Z").plusSeconds(60L * minute), 100.25 + minute))
                .toList();
    }

    private static void assertRefused(Path file, String message) {
        assertThatThrownBy(() -> Reading.of(NO_HINTS, file))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(file.toString(), message);
    }

    private Path write(String name, byte[] bytes) throws IOException {
        return Files.write(folder.resolve(name), bytes);
    }

    private static byte[] csv(List<Bar> bars) {
        return bars.stream()
                .map(PriceFilesTest::line)
                .collect(Collectors.joining("", "time,close\n", ""))
                .getBytes(UTF_8);
    }

    private static String line(Bar bar) {
        return bar.minute() + "," + bar.close() + "\n";
    }

    private static byte[] gzip(byte[] content) {
        return Packed.as("gz", content);
    }
}
