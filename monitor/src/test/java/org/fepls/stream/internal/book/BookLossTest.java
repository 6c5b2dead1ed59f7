package org.fepls.stream.internal.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fepls.stream.Markets.at;
import static org.fepls.stream.Markets.date;
import static org.fepls.stream.internal.book.Desk.between;
import static org.fepls.stream.internal.book.Desk.closeBefore;
import static org.fepls.stream.internal.book.Desk.moved;
import static org.fepls.stream.internal.book.Desk.quantity;
import static org.fepls.stream.internal.book.Desk.value;
import static org.fepls.stream.internal.book.Desk.walk;

import java.util.List;
import java.util.stream.IntStream;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Bound;
import org.fepls.avro.Holding;
import org.fepls.avro.HoldingProfit;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Withdrawal;
import org.fepls.stream.internal.PathMinute;
import org.junit.jupiter.api.Test;

class BookLossTest {
    private static final List<PathMinute> A = walk(1, 12);
    private static final List<PathMinute> B = walk(2, 12);

    @Test
    void shouldValueAQuantityAtEachMinutesRate() {
        Desk desk = new Desk()
                .hold("desk", new Holding("A", -3.0, null, 50.0, "1/B"))
                .send("A", A)
                .send("B", B);

        double closeOfA = closeBefore(A, at(8, 0));
        double expected = IntStream.rangeClosed(1, 1440)
                .mapToDouble(
                        minute -> 3 * 50 * (closeBefore(A, at(8, minute)) - closeOfA) / closeBefore(B, at(8, minute)))
                .max()
                .orElseThrow();
        assertThat(expected).isPositive();
        assertThat(outcome(desk, 8).getRealized()).isCloseTo(expected, withinPercentage(1e-7));
        assertThat(outcome(desk, 8).getGrossExposure())
                .isCloseTo(3 * 50 * closeOfA / closeBefore(B, at(8, 0)), withinPercentage(1e-7));
    }

    @Test
    void shouldCountFromThePreviousCloseOfTheBooksOwnHours() {
        Desk desk = new Desk().hold("ny", value("A", 1000)).send("A", A);

        int closeMinute = 21 * 60;
        assertThat(outcome(desk, 8).getProfit())
                .isCloseTo(
                        1000 * (closeBefore(A, at(8, closeMinute)) / closeBefore(A, at(7, closeMinute)) - 1),
                        within(1e-9));
    }

    @Test
    void shouldBoundTheDayAfterAWeeksPrices() {
        Desk desk = new Desk().hold("desk", value("A", 1000)).send("A", A);

        LossForecast first = desk.all(LossForecast.class).get(0);
        assertThat(first.getDay()).isEqualTo(date(5));
        assertThat(first.getPriorWeight()).isEqualTo(1);
        // The walk's daily deviation is 1.9%, so its true 95% bound is 37.
        assertThat(first.getBounds().get(0).getValueAtRisk()).isBetween(30.0, 60.0);
    }

    @Test
    void shouldGiveExactlyTwiceTheBoundsForTwiceTheHoldings() {
        Desk once = new Desk()
                .hold("desk", quantity("A", 3), value("B", -170))
                .send("A", A)
                .send("B", B);
        Desk twice = new Desk()
                .hold("desk", quantity("A", 6), value("B", -340))
                .send("A", A)
                .send("B", B);

        assertThat(twice.all(LossForecast.class))
                .flatExtracting(LossForecast::getBounds)
                .hasSize(7 * 3)
                .isEqualTo(once.all(LossForecast.class).stream()
                        .flatMap(forecast -> forecast.getBounds().stream())
                        .map(bound -> new Bound(
                                bound.getLevel(), 2 * bound.getValueAtRisk(), 2 * bound.getExpectedShortfall()))
                        .toList());
    }

    @Test
    void shouldGiveAHedgeANegativeShare() {
        Desk desk = new Desk()
                .hold("desk", value("A", 1000), value("TWIN", -200))
                .send("A", A)
                .send("TWIN", A);

        assertThat(desk.last(LossForecast.class).getContributions())
                .extracting(part -> Math.round(1e6 * part.getShare()))
                .containsExactly(1_250_000L, -250_000L);
    }

    @Test
    void shouldMoveNoMoneyOnARoll() {
        List<PathMinute> rolled = A.stream()
                .map(bar -> bar.minute().isBefore(at(8, 600))
                        ? bar
                        : new PathMinute(bar.minute(), bar.change(), 0.7 * bar.close(), bar.receivedAt(), null))
                .toList();
        Desk plain = new Desk().hold("desk", quantity("A", 5)).send("A", A);
        Desk desk = new Desk().hold("desk", quantity("A", 5)).send("A", rolled);

        assertThat(outcome(desk, 8)).isEqualTo(outcome(plain, 8));
        assertThat(outcome(desk, 9).getGrossExposure())
                .isCloseTo(0.7 * outcome(plain, 9).getGrossExposure(), withinPercentage(1e-9));
    }

    @Test
    void shouldAlertOnceInTheMinuteOfTheLossAndNameItsCause() {
        Desk desk = new Desk()
                .hold("desk", value("A", 1000), value("B", 100))
                .send("A", moved(A, at(8, 600), -0.35, null))
                .send("B", B);

        List<LossBreach> alerts = alerts(desk, 8);
        assertThat(alerts)
                .extracting(LossBreach::getId)
                .startsWith(
                        "desk/loss/2021-03-09/0.95",
                        "desk/loss/2021-03-09/0.98",
                        "desk/loss/2021-03-09/0.995",
                        "desk/loss/2021-03-09/0.995/x2")
                .doesNotHaveDuplicates();
        LossBreach alert = alerts.get(3);
        assertThat(alert.getMinute()).isEqualTo(at(8, 600));
        assertThat(alert.getPreviousDay()).isEqualTo(date(7));
        assertThat(alert.getProfits()).extracting(HoldingProfit::getSymbol).containsExactly("A", "B");
        assertThat(alert.getProfits().stream()
                        .mapToDouble(HoldingProfit::getProfit)
                        .sum())
                .isCloseTo(alert.getProfit(), within(1e-9));
    }

    @Test
    void shouldCountATradeFromItsMinuteAndTestTheOpeningHoldings() {
        Desk plain = new Desk().hold("desk", quantity("A", 10)).send("A", A);
        Desk desk = new Desk().hold("desk", quantity("A", 10)).send("A", between(A, at(0, 0), at(8, 601)));

        desk.trade("desk", at(8, 601), quantity("A", 1));
        assertThat(desk.last(LossForecast.class).getTradedAt()).isEqualTo(at(8, 601));

        BookStatus status = desk.send("A", between(A, at(8, 601), at(8, 900))).status();
        double atTrade = closeBefore(A, at(8, 601));
        assertThat(status.getProfit())
                .isCloseTo(
                        10 * (atTrade - closeBefore(A, at(8, 0))) + closeBefore(A, at(8, 900)) - atTrade, within(1e-9));
        assertThat(status.getAlertBounds()).isEqualTo(outcome(plain, 8).getBounds());
        assertThat(status.getBounds().get(0).getValueAtRisk())
                .isCloseTo(status.getAlertBounds().get(0).getValueAtRisk() / 10, withinPercentage(1e-9));

        desk.send("A", between(A, at(8, 900), at(10, 0)));
        assertThat(outcome(desk, 8)).isEqualTo(outcome(plain, 8));
    }

    @Test
    void shouldWithdrawTheAlertsOfABadPrintAndLearnNothingFromIt() {
        List<PathMinute> printed = moved(moved(A, at(8, 8), -0.3, null), at(8, 12), 0.3, at(8, 8));
        Desk plain = new Desk().hold("desk", value("A", 1000)).send("A", A);
        Desk desk = new Desk().hold("desk", value("A", 1000)).send("A", printed);

        assertThat(desk.all(Withdrawal.class)).singleElement().satisfies(withdrawal -> {
            assertThat(withdrawal.getAlertIds()).contains("desk/loss/2021-03-09/0.95", "desk/loss/2021-03-09/0.995/x2");
            assertThat(withdrawal.getSymbol()).isEqualTo("A");
            assertThat(withdrawal.getTakenBackAt()).isEqualTo(at(8, 12));
        });
        assertThat(outcome(desk, 9).getBounds().get(0).getValueAtRisk())
                .isCloseTo(outcome(plain, 9).getBounds().get(0).getValueAtRisk(), withinPercentage(0.5));

        List<PathMinute> untilNoon = printed.stream()
                .filter(bar -> bar.minute().isBefore(at(8, 720)))
                .toList();
        assertThat(new Desk()
                        .hold("desk", value("A", 1000))
                        .send("A", untilNoon)
                        .status()
                        .getLargestLoss())
                .isLessThan(100);

        Desk again = new Desk().hold("desk", value("A", 1000)).send("A", moved(printed, at(8, 600), -0.3, null));
        assertThat(alerts(again, 8)).extracting(LossBreach::getId).contains("desk/loss/2021-03-09/0.995/again1");
    }

    @Test
    void shouldLetARealLossStandBesideABadPrint() {
        List<PathMinute> printed = moved(moved(B, at(8, 8), -0.1, null), at(8, 12), 0.1, at(8, 8));
        Desk desk = new Desk()
                .hold("desk", value("A", 1000), value("B", 1))
                .send("A", moved(A, at(8, 8), -0.12, null))
                .send("B", printed);

        assertThat(alerts(desk, 8)).extracting(LossBreach::getMinute).contains(at(8, 8));
        assertThat(desk.all(Withdrawal.class)).isEmpty();
    }

    @Test
    void shouldNameWhatItLeavesOut() {
        List<PathMinute> returnsAlone = B.stream()
                .map(bar -> new PathMinute(bar.minute(), bar.change(), Double.NaN, bar.receivedAt(), null))
                .toList();
        Desk desk = new Desk()
                .hold("desk", value("A", 1000), quantity("B", 1), value("NEW", 10), value("TYPO", 5))
                .send("A", A)
                .send("B", returnsAlone)
                .send("NEW", between(B, at(9, 0), at(12, 0)));
        assertThat(desk.status().getWaitingFor()).containsExactly("TYPO");

        desk.send(new BookInput.TimeOut("TYPO", at(12, 0)));
        assertThat(desk.last(LossForecast.class).getProblems())
                .containsExactly(
                        "B is left out, because B has returns but no prices. Give a value in place of the quantity.",
                        "TYPO is left out, because TYPO has had no price. Check its name, or publish its prices.",
                        "NEW is left out of the past before 2021-03-10, because it had no prices.");
        assertThat(desk.status().getProblems())
                .isEqualTo(desk.last(LossForecast.class).getProblems());
    }

    @Test
    void shouldKeepItsBoundOnBuyingANewSymbolAndThenRestOnTheDaysThatBothHave() {
        Desk desk = new Desk()
                .hold("desk", value("A", 1000))
                .trade("desk", at(21, 0), value("NEW", 1000))
                .send("A", walk(1, 32))
                .send("NEW", between(walk(2, 32), at(20, 0), at(32, 0)));

        assertThat(outcome(desk, 21).getProblems())
                .singleElement()
                .asString()
                .startsWith("NEW is left out of the past");
        assertThat(desk.last(LossForecast.class).getProblems()).isEmpty();
        assertThat(desk.last(LossForecast.class).getSampleSize()).isEqualTo(10);
    }

    @Test
    void shouldMakeChangesInTheOrderOfTheirTimesAndThenOfTheirArrival() {
        Desk desk = new Desk()
                .trade("desk", at(9, 0), value("A", 3))
                .trade("desk", at(8, 0), value("A", 1), value("B", 7))
                .trade("desk", at(9, 0), value("A", 4));
        desk.restart();

        desk.send("A", A).send("B", B);

        assertThat(outcome(desk, 8).getGrossExposure()).isEqualTo(8);
        assertThat(outcome(desk, 9).getGrossExposure()).isEqualTo(11);
        assertThat(desk.status().getWaitingFor()).isEmpty();
    }

    @Test
    void shouldRefuseAllOfAnUnsoundChange() {
        Desk desk = new Desk().hold("desk", value("A", 1000)).send("A", A);

        BookStatus status = desk.hold("desk", value("A", 5), new Holding("B", 1.0, 1.0, 1.0, null))
                .status();

        assertThat(status.getHoldings()).containsExactly(value("A", 1000));
        assertThat(status.getProblems())
                .singleElement()
                .asString()
                .contains("refused", "of B", "both a quantity and a value");
    }

    private static LossOutcome outcome(Desk desk, int day) {
        return desk.all(LossOutcome.class).stream()
                .filter(one -> one.getDay().equals(date(day)))
                .findFirst()
                .orElseThrow();
    }

    private static List<LossBreach> alerts(Desk desk, int day) {
        return desk.all(LossBreach.class).stream()
                .filter(one -> one.getDay().equals(date(day)))
                .toList();
    }
}
