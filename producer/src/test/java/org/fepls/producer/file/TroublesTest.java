package org.fepls.producer.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fepls.producer.file.Reading.NO_HINTS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.MinuteReturn;
import org.fepls.display.Text;
import org.fepls.producer.Bar;
import org.fepls.producer.Returns;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What real prices do, from the file to the minutes that are sent. */
class TroublesTest {
    private static final Instant START = Instant.parse("2024-03-04T00:00:00Z");

    @TempDir
    Path folder;

    @Test
    void shouldTakeOverSixtyFlatBarsForAClosedMarket() throws IOException {
        Reading reading = Reading.of(
                NO_HINTS, file("time,close", 400, bar -> row(bar, bar < 200 ? 100 : bar < 260 ? 110 : 110 + bar)));
        List<MinuteReturn> minutes = minutes(reading);

        assertThat(minutes).hasSize(400 - 139);
        assertThat(minutes.get(61)).isEqualTo(new MinuteReturn("A", at(200), null, StrictMath.log(1.1), 110.0));
        assertThat(minutes.get(121).getLogReturn()).isEqualTo(StrictMath.log(370.0 / 110));
        assertThat(reading.remarks())
                .anyMatch(remark -> remark.startsWith("A: 1 run of over 60 flat bars at 2024-03-04 01:01"));
    }

    @Test
    void shouldCountFlatBarsAcrossARestart() {
        Returns before = new Returns();
        IntStream.range(0, 50).forEach(bar -> before.next(new Bar("A", at(bar), 100)));
        Returns after = restarted(before, "A");
        IntStream.range(50, 62).forEach(bar -> after.next(new Bar("A", at(bar), 100)));

        assertThat(after.next(new Bar("A", at(62), 50)))
                .isEqualTo(new MinuteReturn("A", at(62), null, StrictMath.log(0.5), 50.0));
    }

    @ParameterizedTest
    @CsvSource({
        "'time,symbol,contract,close', 'ES,ESH4', 'ES,ESM4',",
        "'time,symbol,instrument_id,close', 'ES,17077', 'ES,5602',",
        "'time,symbol,Expiry Date,close', 'ES,28-Mar-2024', 'ES,25-Apr-2024',",
        "'time,contract,close', ESH4, ESM4, ES",
        "'time,symbol,close', rb2405, rb2410, ES",
        "'time,ticker,close', NIFTY24MARFUT, NIFTY24APRFUT, ES",
        "'time,symbol,close', BTC-29MAR24, BTC-28JUN24, ES"
    })
    void shouldTakeARollForNeitherAReturnNorAGap(String header, String first, String second, String symbol)
            throws IOException {
        Path file = file(
                header, 20, bar -> at(bar) + "," + (bar < 10 ? first + "," + (100 + bar) : second + "," + (200 + bar)));

        Reading reading = Reading.of(Hints.ofSymbol(symbol), file);

        List<MinuteReturn> minutes = minutes(reading);
        assertThat(minutes).hasSize(20);
        assertThat(minutes.get(10)).isEqualTo(new MinuteReturn("ES", at(10), null, null, 210.0));
        assertThat(minutes.get(11).getLogReturn()).isEqualTo(StrictMath.log(211.0 / 210));
        assertThat(reading.remarks()).anyMatch(remark -> remark.startsWith("ES: 1 roll"));
    }

    @Test
    void shouldSeeARollAcrossARestartAndAGap() {
        Returns returns = new Returns();
        returns.next(new Bar("ES", at(0), 100, Double.NaN, "17077"));
        returns.next(new Bar("ES", at(10_000), 101, Double.NaN, "17077"));

        assertThat(restarted(returns, "ES").next(new Bar("ES", at(11_000), 110, Double.NaN, "5602")))
                .isEqualTo(new MinuteReturn("ES", at(11_000), null, null, 110.0));
    }

    @Test
    void shouldKeepTheOpeningGapOfAShareThatIsNumberedAfreshEachDay() {
        Returns returns = new Returns();
        returns.next(new Bar("AAPL", at(0), 100, Double.NaN, "27"));

        assertThat(returns.next(new Bar("AAPL", at(1440), 90, Double.NaN, "28")).getGapReturn())
                .isEqualTo(StrictMath.log(0.9));
    }

    @Test
    void shouldFollowOneContractAtATimeAndLeaveSpreadsOut() throws IOException {
        Path file = file(
                "time,symbol,close",
                100,
                bar -> at(bar) + ",ESH4-ESM4,-50\n" + (bar < 50 ? at(bar) + ",ESH4," + (1000 + bar) + "\n" : "")
                        + at(bar) + ",ESM4," + (2000 + bar));

        List<Double> closes = Reading.of(Hints.ofSymbol("ES"), file).closes();

        assertThat(closes)
                .isEqualTo(IntStream.concat(IntStream.range(1000, 1050), IntStream.range(2054, 2100))
                        .mapToObj(close -> (double) close)
                        .toList());
    }

    @Test
    void shouldReadOutrightsBesideASpreadBelowZeroAndSayHowToJoinThem() throws IOException {
        Reading reading = Reading.of(
                NO_HINTS,
                file(
                        "time,symbol,close",
                        30,
                        bar -> at(bar) + ",ESH4," + (1000 + bar) + "\n" + at(bar) + ",ESH4-ESM4,-50\n" + at(bar)
                                + ",ESM4," + (1050 + bar)));

        assertThat(reading.bars()).hasSize(60);
        assertThat(String.join("\n", reading.remarks())).contains("ESH4-ESM4 has negative prices", "--symbol ES.");
    }

    @ParameterizedTest
    @CsvSource({"symbol, AAPL, MSFT", "contract, ESH4, CLH4", "contract, AAPL, MSFT", "code, SH600101, SH600102"})
    void shouldNotJoinDifferentInstruments(String column, String one, String other) throws IOException {
        Path file = file("time," + column + ",close", 10, bar -> at(bar) + "," + (bar < 5 ? one : other) + ",10" + bar);

        assertThatThrownBy(() -> Reading.of(Hints.ofSymbol("X"), file)).hasMessageContaining("would make one series");
    }

    @Test
    void shouldSayThatNegativePricesAreNotMonitoredAndNameAnOffsetThatWorks() throws IOException {
        Path file = file("time,close", 56, bar -> row(bar, 18 - bar));

        assertThat(String.join("\n", Reading.of(NO_HINTS, file).remarks()))
                .contains("down to -37.0", "not monitored", "--price-offset A=80,");
        Reading shifted = Reading.of(NO_HINTS, MarketHints.NONE.withOffsets(List.of("A=80", "B=1")), file);
        assertThat(shifted.remarks()).isEmpty();
        assertThat(minutes(shifted).get(55).getLogReturn()).isCloseTo(Math.log(43.0 / 44), within(1e-15));
    }

    @ParameterizedTest
    @CsvSource({"21:00, 120, false", "21:00, 330, false", "17:00, 900, true"})
    void shouldRefuseNightsDatedByTheirTradingDayAndReadThemWithTheOptionNamed(
            LocalTime from, int nightMinutes, boolean hasSundayNights) throws IOException {
        List<Instant> truth = new ArrayList<>();
        StringBuilder text = new StringBuilder("time,close\n");
        for (LocalDate day : Stream.of(7, 8, 11, 12)
                .map(LocalDate.of(2024, 3, 1)::withDayOfMonth)
                .toList()) {
            LocalDateTime night = day.minusDays(day.getDayOfWeek() == DayOfWeek.MONDAY && !hasSundayNights ? 3 : 1)
                    .atTime(from);
            Stream.concat(
                            IntStream.range(0, nightMinutes).mapToObj(night::plusMinutes),
                            IntStream.range(0, 360).mapToObj(day.atTime(9, 0)::plusMinutes))
                    .forEach(time -> {
                        truth.add(time.toInstant(ZoneOffset.UTC));
                        text.append(day + " " + time.toLocalTime() + "," + (1000 + truth.size()) + "\n");
                    });
        }
        Path file = Files.writeString(folder.resolve("A.csv"), text);

        assertThatThrownBy(() -> Reading.of(NO_HINTS, file)).hasMessageContaining("--night-from " + from);
        Reading reading = Reading.of(NO_HINTS, new MarketHints(0, Map.of(), null, from, hasSundayNights), file);
        assertThat(reading.bars().stream().map(Bar::minute)).isEqualTo(truth);
        assertThat(reading.closes()).isSorted();
    }

    @Test
    void shouldTakeADayThatComesAgainForNoNightSession() throws IOException {
        Path file = file("time,close", 2880, bar -> row(bar % 1440, 1000 + bar % 1440));

        assertThat(Reading.of(NO_HINTS, file).bars()).hasSize(1440);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 5, 15, 60})
    void shouldNameAChangeOfBarSize(int minutes) throws IOException {
        Path file =
                file("time,close", 300, bar -> row(bar < 100 ? bar * minutes : 99 * minutes + bar - 99, 1000 + bar));

        assertThat(Reading.of(NO_HINTS, file).remarks())
                .singleElement()
                .asString()
                .contains("the bar size changes: 99 bars from 2024-03-04 00:00 UTC are " + minutes + " minutes apart");
    }

    @Test
    void shouldNameABadPrintAndNeitherAThinMarketNorAMoveThatLasts() throws IOException {
        Random random = new Random(1);
        int[] minutes = random.ints(0, 6000).distinct().limit(2000).sorted().toArray();
        Path file = file(
                "time,close",
                2000,
                bar -> row(minutes[bar], (100 + 0.01 * random.nextGaussian()) * (bar == 500 || bar >= 900 ? 1.03 : 1)));

        assertThat(Reading.of(NO_HINTS, file).remarks())
                .singleElement()
                .asString()
                .contains("1 suspect tick", Text.minute(at(minutes[500])), "+3.0%");
    }

    private static Returns restarted(Returns before, String symbol) {
        Returns after = new Returns();
        after.resumeFrom(before.position(symbol).orElseThrow());
        return after;
    }

    private static List<MinuteReturn> minutes(Reading reading) {
        List<MinuteReturn> minutes = new ArrayList<>();
        Returns.forEach(new ArrayDeque<>(reading.bars())::poll, (bar, minute) -> minutes.add(minute));
        return minutes;
    }

    private Path file(String header, int bars, IntFunction<String> row) throws IOException {
        return Files.write(
                folder.resolve("A.csv"),
                Stream.concat(Stream.of(header), IntStream.range(0, bars).mapToObj(row))
                        .toList());
    }

    private static String row(int minute, double close) {
        return at(minute) + "," + close;
    }

    private static Instant at(int minute) {
        return START.plusSeconds(60L * minute);
    }
}
