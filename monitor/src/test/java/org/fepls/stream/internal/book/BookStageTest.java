package org.fepls.stream.internal.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fepls.stream.Markets.at;
import static org.fepls.stream.Markets.date;
import static org.fepls.stream.internal.book.Desk.between;
import static org.fepls.stream.internal.book.Desk.closeBefore;
import static org.fepls.stream.internal.book.Desk.moved;
import static org.fepls.stream.internal.book.Desk.quantity;
import static org.fepls.stream.internal.book.Desk.value;
import static org.fepls.stream.internal.book.Desk.walk;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Contribution;
import org.fepls.avro.Holding;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.StalePrice;
import org.fepls.avro.Withdrawal;
import org.fepls.stream.internal.PathMinute;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BookStageTest {
    private static final int DAYS = 45;

    /** The first bad print of A lies across the close of the book with New York's hours, and the second across midnight. */
    private static final Map<String, List<PathMinute>> MARKET = new TreeMap<>(Map.of(
            "A", withBadPrint(withBadPrint(walk(1, DAYS), at(8, 1252), at(8, 1264)), at(20, 1436), at(21, 4)),
            "B", withBadPrint(walk(2, DAYS), at(30, 900), at(30, 904)),
            "FX", walk(3, DAYS),
            "LATE", between(walk(4, DAYS), at(9, 700), at(DAYS, 0))));

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void shouldGiveTheSameResultsUnderAnyInterleavingAndAcrossRestarts(long seed) {
        Desk inTurn = desk();
        MARKET.forEach(inTurn::send);

        Desk shuffled = desk();
        Random random = new Random(seed);
        Map<String, List<PathMinute>> left = new TreeMap<>(MARKET);
        while (!left.isEmpty()) {
            String symbol = List.copyOf(left.keySet()).get(random.nextInt(left.size()));
            List<PathMinute> bars = left.get(symbol);
            int count = Math.min(bars.size(), 1 + random.nextInt(random.nextInt(50) == 0 ? 4000 : 60));
            shuffled.send(symbol, bars.subList(0, count));
            left.put(symbol, bars.subList(count, bars.size()));
            left.values().removeIf(List::isEmpty);
            if (random.nextInt(5) == 0) {
                shuffled.restart();
            }
        }

        assertThat(inTurn.all(LossOutcome.class)).hasSizeGreaterThan(70);
        assertThat(inTurn.all(Withdrawal.class)).isNotEmpty();
        assertThat(shuffled.results()).isEqualTo(inTurn.results());
    }

    @ParameterizedTest
    @CsvSource({"21, 0", "9, 872", "25, 1000"})
    void shouldNotLookAhead(int day, int minute) {
        Instant cut = at(day, minute);
        Desk desk = desk();
        MARKET.forEach(desk::send);
        Desk other = desk();
        MARKET.forEach((symbol, bars) -> other.send(symbol, between(bars, Instant.MIN, cut))
                .send(symbol, between(walk(symbol.hashCode(), DAYS), cut, Instant.MAX)));

        Predicate<LossForecast> isMadeByThen =
                forecast -> !Objects.requireNonNullElse(forecast.getTradedAt(), forecast.getStart())
                        .isAfter(cut);
        List<LossForecast> early =
                desk.all(LossForecast.class).stream().filter(isMadeByThen).toList();
        assertThat(early).anyMatch(forecast -> forecast.getDay().equals(date(day)));
        assertThat(other.all(LossForecast.class)).filteredOn(isMadeByThen).containsExactlyInAnyOrderElementsOf(early);
        assertThat(other.results()).isNotEqualTo(desk.results());
    }

    @Test
    void shouldGoOnWithoutATimedOutSymbolAndCountItsLatePriceFromTheNextMinute() {
        List<PathMinute> a = moved(walk(1, 9), at(8, 600), -0.3, null);
        List<PathMinute> b = moved(walk(2, 9), at(8, 600), -0.2, null);
        Desk desk = new Desk()
                .hold("desk", value("A", 1000), value("B", 1000))
                .send("A", between(a, at(0, 0), at(8, 605)))
                .send("B", between(b, at(0, 0), at(8, 600)));
        assertThat(desk.status().getWaitingFor()).containsExactly("B");

        desk.send(new BookInput.TimeOut("B", at(8, 600)));
        LossBreach alert = desk.last(LossBreach.class);
        assertThat(alert.getMinute()).isEqualTo(at(8, 600));
        assertThat(alert.getStale()).containsExactly(new StalePrice("B", at(8, 596)));

        desk.send("B", between(b, at(8, 600), at(8, 601)));
        assertThat(desk.status().getProfit()).isEqualTo(alert.getProfit());
        BookStatus status = desk.send(new BookInput.TimeOut("B", at(8, 601))).status();
        assertThat(status.getProfit() - alert.getProfit())
                .isCloseTo(
                        1000 * (closeBefore(b, at(8, 601)) - closeBefore(b, at(8, 600))) / closeBefore(b, at(8, 0)),
                        within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void shouldTakeThePastOfAJoiningSymbolBeforeOrAfterItsLiveMinutes(boolean isPastFirst) {
        List<PathMinute> bars = walk(1, 20);
        Desk always = new Desk().trade("desk", at(15, 600), quantity("A", 3)).send("A", bars);
        List<GridDay> days =
                IntStream.range(0, 10).mapToObj(day -> gridDay(bars, day)).toList();
        List<BookInput> past = List.of(
                new BookInput.Past("A", days, 0, between(bars, at(10, 0), at(12, 7)), false),
                new BookInput.Past("A", List.of(), 0, between(bars, at(12, 7), at(15, 700)), true));
        List<BookInput> live = List.of(new BookInput.Prices("A", between(bars, at(15, 590), at(15, 800))));

        Desk desk = new Desk(true, 500).trade("desk", at(15, 600), quantity("A", 3));
        for (BookInput input : Stream.concat((isPastFirst ? past : live).stream(), (isPastFirst ? live : past).stream())
                .toList()) {
            desk.send(input).restart();
        }
        desk.send("A", between(bars, at(15, 800), at(20, 0)));

        assertThat(desk.subscribed).containsExactly("A");
        assertThat(desk.all(LossOutcome.class))
                .hasSize(3)
                .usingRecursiveComparison()
                .withEqualsForType((one, other) -> Math.abs(one - other) < 1e-9, Double.class)
                .isEqualTo(always.all(LossOutcome.class));
    }

    @Test
    void shouldTakeInASymbolWhosePastComesAfterItWasTimedOut() {
        List<PathMinute> a = walk(1, 9);
        List<PathMinute> b = walk(2, 9);
        Desk desk = new Desk(true, 500)
                .trade("desk", at(8, 0), value("A", 1000))
                .send(new BookInput.Past("A", List.of(), 0, between(a, at(0, 0), at(8, 601)), true))
                .trade("desk", at(8, 601), value("B", 500))
                .send(new BookInput.TimeOut("B", at(8, 600)));
        assertThat(desk.status().getProblems())
                .containsExactly("B is left out, because the history of B has yet to come.");

        desk.send(new BookInput.Past("B", List.of(), 0, between(b, at(0, 0), at(8, 601)), true));

        assertThat(desk.last(LossForecast.class).getContributions())
                .extracting(Contribution::getSymbol)
                .containsExactly("A", "B");
        assertThat(desk.status().getProblems()).isEmpty();
        assertThat(desk.status().getProfit())
                .isCloseTo(1000 * (closeBefore(a, at(8, 601)) / closeBefore(a, at(8, 0)) - 1), within(1e-9));
    }

    @Test
    void shouldKeepASymbolOnceAndNoLongerThanTheWindowNeeds() {
        List<PathMinute> bars = walk(1, 120);
        Desk desk = new Desk(false, 10).hold("desk", value("A", 1000)).send("A", between(bars, at(0, 0), at(60, 0)));
        long bytes = desk.storedBytes();

        desk.hold("other", value("A", 5)).send("A", between(bars, at(60, 0), at(120, 0)));

        assertThat(desk.storedBytes()).isLessThan(bytes + 4000);
    }

    @Test
    void shouldForgetASymbolOnceTheLastDayThatHeldItHasClosed() {
        List<PathMinute> bars = walk(1, 12);
        Desk desk = new Desk().hold("desk", value("A", 1000)).trade("desk", at(10, 600), value("A", 0));

        desk.send("A", between(bars, at(0, 0), at(10, 1000)));
        assertThat(desk.subscribed).containsExactly("A");
        desk.send("A", between(bars, at(10, 1000), at(12, 0)));

        assertThat(desk.last(LossOutcome.class).getDay()).isEqualTo(date(10));
        assertThat(desk.subscribed).isEmpty();
        assertThat(desk.storedBytes()).isLessThan(1000);
        assertThat(desk.status().getState()).isEqualTo(BookState.EMPTY);
    }

    private static Desk desk() {
        return new Desk()
                .hold("desk", quantity("A", 3), new Holding("B", 2.0, null, 5.0, "FX"), value("LATE", 50))
                .trade("desk", at(25, 1000), quantity("A", -8))
                .trade("desk", at(35, 0), quantity("B", 0))
                .hold("ny", value("A", 1000))
                .trade("ny", at(15, 1000), quantity("B", -4));
    }

    private static List<PathMinute> withBadPrint(List<PathMinute> bars, Instant from, Instant takenBack) {
        return moved(moved(bars, from, -0.2, null), takenBack, 0.2, from);
    }

    private static GridDay gridDay(List<PathMinute> bars, int day) {
        GridDay grid = new GridDay(date(day));
        between(bars, at(day, 0), at(day + 1, 0)).forEach(bar -> grid.add(bar.minute(), bar.change(), null));
        return grid;
    }
}
