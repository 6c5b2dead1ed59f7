package org.fepls.dashboard;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.fepls.avro.BookState;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Bound;
import org.fepls.avro.Breach;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.avro.StalePrice;
import org.fepls.avro.Withdrawal;
import org.fepls.schemas.Measure;
import org.junit.jupiter.api.Test;

class BoardTest {
    private static final LocalDate MONDAY = LocalDate.parse("2024-03-04");
    private static final Instant START = Instant.parse("2024-03-04T00:00:00Z");
    private static final Instant NOON = START.plus(Duration.ofHours(12));

    private final Board board = new Board(List::of);

    @Test
    void shouldTellOfAMoveThatPassesSeveralMeasuresInOneLine() {
        Breach jump = alert(Measure.JUMP, NOON, -0.05).build();
        Breach fall = alert(Measure.FALL, NOON, -0.47).setHighestMultiple(4).build();
        Breach fourfold = Breach.newBuilder(fall).setId("x4").setMultiple(4).build();
        board.add(Measure.JUMP, jump);
        board.add(Measure.FALL, fall);
        board.add(Measure.FALL, fourfold);
        board.add(Measure.FALL, alert(Measure.FALL, START, -0.04).build());

        assertThat(board.linesSince(0).alerts()).extracting(AlertLine::minute).containsExactly(NOON, START);
        assertThat(board.linesSince(0).alerts())
                .first()
                .extracting(AlertLine::words)
                .asString()
                .contains("down 37% since Friday's close", "12 times", "in a minute");
        assertThat(board.since(0, Measure.JUMP).alerts()).containsExactly(jump);
        assertThat(board.since(0, Measure.FALL).alerts()).hasSize(2).startsWith(fourfold);
    }

    @Test
    void shouldNotLetTheHoursCrowdOutTheAlertsOfAnotherMeasure() {
        board.add(Measure.JUMP, alert(Measure.JUMP, START, -0.05).build());
        for (int hour = 1; hour <= 500; hour++) {
            board.add(
                    Measure.HOUR_JUMP,
                    alert(Measure.HOUR_JUMP, START.plusSeconds(3600L * hour), 0.05)
                            .build());
        }

        assertThat(board.since(0, Measure.JUMP).alerts()).hasSize(1);
        assertThat(board.since(0, Measure.HOUR_JUMP).alerts()).hasSize(LatestAlerts.KEPT);
        assertThat(board.linesSince(0).alerts()).hasSize(LatestAlerts.KEPT);
    }

    @Test
    void shouldNameTheFurthestBoundThatTheDayAndTheHourHavePassed() {
        put(status(Measure.JUMP).setPeak(0.02));
        put(status(Measure.FALL).setPeak(0.47).setChange(-0.47));
        put(status(Measure.HOUR_JUMP).setPeak(0.02).setEvents(List.of("CPI")));

        assertThat(remarks())
                .containsExactly("Passed 99.5% VaR: fall", "Passed 95% VaR: hour-jump", "News this hour: CPI");
        assertThat(line().gauges().get(1).peak().text()).isEqualTo("37%");
    }

    @Test
    void shouldCallAPairMonitoredOnceAnyMeasureHasBounds() {
        put(status(Measure.JUMP).setBounds(List.of()).setSampleSize(3));
        put(status(Measure.FALL).setBounds(List.of()).setSampleSize(3).setSampleNeeded(5));
        assertThat(remarks()).containsExactly("Warming up: 3 of 5 days");

        put(status(Measure.FALL).setPriorWeight(0.8));

        assertThat(remarks()).containsExactly("Within VaR");
        assertThat(line().gauges())
                .extracting(Gauge::remark, Gauge::leansOnPrior)
                .containsExactly(tuple("Warming up: 3 of 100 days", false), tuple(null, true));
    }

    @Test
    void shouldNotLookCalmWhileTheAlertsOfOneMeasureAreHeld() {
        put(status(Measure.JUMP));
        put(status(Measure.HOUR_JUMP)
                .setBounds(List.of())
                .setWaitingFor(List.of("B"))
                .setHeldDays(2));

        assertThat(remarks()).containsExactly("Alerts held: waiting for B");
    }

    @Test
    void shouldDropAMeasureThatHasBeenSwitchedOff() {
        Instant tomorrow = NOON.plus(Duration.ofDays(1));
        put(status(Measure.JUMP).setPeak(0.5));
        put(status(Measure.FALL)
                .setLastMinute(tomorrow)
                .setEnd(tomorrow.plusSeconds(60))
                .setUpdatedAt(tomorrow));

        assertThat(line().gauges()).extracting(Gauge::measure).containsExactly("fall");
        assertThat(remarks()).containsExactly("Within VaR");
    }

    @Test
    void shouldKeepTheLaterStatusOfAPairThatHasMovedToAnotherPartition() {
        PairStatus later = status(Measure.JUMP).setPeak(0.002).build();
        board.put(new StatusRow(Measure.JUMP, later, new StatusRow.Place(3, NOON)));
        board.put(new StatusRow(Measure.JUMP, status(Measure.JUMP).build(), new StatusRow.Place(1, START)));

        assertThat(board.since(0, Measure.JUMP).pairs()).containsExactly(later);
    }

    @Test
    void shouldMarkAWithdrawnAlertWhicheverIsReadFirstAndNotTheRealOneAfterIt() {
        Breach print = alert(Measure.FALL, START, -0.69).build();
        board.add(new Withdrawal(List.of(print.getId()), "A", "A", "fall", MONDAY, START, 0.995, START, START, START));
        board.add(Measure.FALL, print);
        board.add(
                Measure.FALL,
                alert(Measure.FALL, NOON, -0.1).setId(print.getId() + "/again1").build());

        assertThat(board.linesSince(0).alerts())
                .extracting(AlertLine::minute, AlertLine::isWithdrawn)
                .containsExactly(tuple(NOON, false), tuple(START, true));
        assertThat(board.since(0, Measure.FALL).withdrawn()).containsExactly(print.getId());
    }

    @Test
    void shouldRemarkOnceOnLostMinutes() {
        put(status(Measure.JUMP).setLostMinutes(2).setLastLoss("one"));
        put(status(Measure.FALL).setLostMinutes(3).setLastLoss("another"));

        assertThat(remarks()).containsExactly("Within VaR", "Lost 3 minutes so far. The latest: another");
    }

    @Test
    void shouldFollowABooksDayThroughATradeAndItsCloseAndThenStartAfresh() {
        List<Bound> opening = List.of(new Bound(0.995, 1000.0, 2000.0));
        List<Bound> raised = List.of(new Bound(0.995, 3000.0, 6000.0));
        Instant tomorrow = START.plus(Duration.ofDays(1));
        put(book(START.plusSeconds(60), -10, opening));
        put(book(NOON, -20, raised)
                .setStale(List.of(new StalePrice("X", START)))
                .setProblems(List.of("Y is left out.")));
        assertThat(board.linesSince(0).books().get(0).remarks())
                .extracting(Remark::text)
                .containsExactly(
                        "Within VaR", "Incomplete: Y is left out.", "Stale price: X from 2024-03-04 00:00 UTC");

        put(book(tomorrow, -20, List.of()).setState(BookState.CLOSED));

        FollowedBook.Today closed = board.today("desk").orElseThrow();
        assertThat(closed.path()).extracting(ProfitPath.Point::profit).containsExactly(-10f, -20f);
        assertThat(closed.alertBounds())
                .containsExactly(new ProfitPath.Step(START, opening), new ProfitPath.Step(NOON, raised));

        put(book(tomorrow, 5, opening).setStart(tomorrow).setEnd(tomorrow.plus(Duration.ofDays(1))));

        assertThat(board.today("desk").orElseThrow().path()).containsExactly(new ProfitPath.Point(tomorrow, 5));
        assertThat(new String(Json.of(board.since(0, Measure.JUMP)), StandardCharsets.UTF_8))
                .doesNotContain("books");
    }

    @Test
    void shouldGiveAJumpAsItsAlertDoes() {
        put(status(Measure.JUMP).setPeak(0.2).setPeakChange(0.2));
        assertThat(line().gauges().get(0).peak().text()).isEqualTo("22%");

        put(status(Measure.JUMP).setPeak(0.2).setPeakChange(-0.2));
        assertThat(line().gauges().get(0).peak().text()).isEqualTo("18%");
    }

    @Test
    void shouldShowANewHourOnlyOnceTheDayHasReachedIt() {
        Instant earlier = NOON.minusSeconds(1200);
        put(status(Measure.FALL).setLastMinute(earlier));
        put(status(Measure.HOUR_JUMP).setLastMinute(earlier).setPeak(0.004));
        put(status(Measure.HOUR_JUMP).setPeak(0));

        assertThat(line().lastMinute()).isEqualTo(earlier);
        assertThat(line().gauges().get(1).peak().text()).isEqualTo("0.40%");

        put(status(Measure.FALL));

        assertThat(line().lastMinute()).isEqualTo(NOON);
        assertThat(line().gauges().get(1).peak().text()).isEqualTo("0%");
    }

    @Test
    void shouldNotCallAStalledFeedClosed() {
        put(status(Measure.FALL).setStart(NOON.plusSeconds(3600)).setBounds(List.of()));
        assertThat(remarks()).containsExactly("Closed until Mon 13:00 UTC");

        put(status(Measure.FALL).setStart(NOON.plusSeconds(3600)).setSilent(List.of("A")));
        assertThat(remarks()).containsExactly("Stalled: nothing from A");
    }

    @Test
    void shouldStillCountABookAsBreachedAfterItsClose() {
        put(book(NOON, -1500, List.of(new Bound(0.995, 1000.0, 2000.0))));
        put(book(NOON, -1500, List.of()).setState(BookState.CLOSED).setOpensAt(NOON.plus(Duration.ofDays(1))));

        assertThat(board.linesSince(0).books().get(0).remarks())
                .extracting(Remark::text)
                .containsExactly("Passed 99.5% VaR on Mon 4 Mar", "Closed until Tue 12:00 UTC");
    }

    private void put(BookStatus.Builder status) {
        board.put(status.build(), new StatusRow.Place(0, NOON));
    }

    private static BookStatus.Builder book(Instant minute, double profit, List<Bound> bounds) {
        return BookStatus.newBuilder()
                .setBook("desk")
                .setState(BookState.MONITORING)
                .setHoldings(List.of())
                .setLastMinute(minute)
                .setDay(MONDAY)
                .setStart(START)
                .setEnd(START.plus(Duration.ofDays(1)))
                .setProfit(profit)
                .setLargestLoss(Math.max(0, -profit))
                .setBounds(bounds)
                .setAlertBounds(bounds)
                .setContributions(List.of())
                .setProfits(List.of())
                .setSampleSize(100)
                .setSampleNeeded(5)
                .setPriorWeight(0)
                .setStale(List.of())
                .setWaitingFor(List.of())
                .setProblems(List.of())
                .setUpdatedAt(minute);
    }

    private PairLine line() {
        return board.linesSince(0).pairs().get(0);
    }

    private List<String> remarks() {
        return line().remarks().stream().map(Remark::text).toList();
    }

    private void put(PairStatus.Builder status) {
        board.put(new StatusRow(Measure.parse(status.getMeasure()), status.build(), new StatusRow.Place(0, NOON)));
    }

    private static PairStatus.Builder status(Measure measure) {
        return PairStatus.newBuilder()
                .setMeasure(measure.label())
                .setPair("A")
                .setSymbol("A")
                .setState(PairState.MONITORING)
                .setModel("calibrated")
                .setSampleSize(100)
                .setSampleNeeded(100)
                .setWaitingFor(List.of())
                .setSilent(List.of())
                .setHeldDays(0)
                .setDroppedDays(0)
                .setEnd(START.plus(Duration.ofDays(1)))
                .setLastMinute(NOON)
                .setUpdatedAt(NOON)
                .setPeak(0.001)
                .setBounds(List.of(new Bound(0.95, 0.01, 0.02), new Bound(0.995, 0.03, 0.04)));
    }

    private static Breach.Builder alert(Measure measure, Instant minute, double move) {
        return Breach.newBuilder(new Breach(
                        measure + "/" + minute,
                        "A",
                        "A",
                        MONDAY,
                        0.995,
                        0.995,
                        minute,
                        move,
                        0.03,
                        0.04,
                        "calibrated",
                        minute))
                .setMeasure(measure.label())
                .setPreviousDay(MONDAY.minusDays(3));
    }
}
