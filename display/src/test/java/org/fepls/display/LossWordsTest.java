package org.fepls.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.avro.HoldingProfit;
import org.fepls.avro.LossBreach;
import org.fepls.avro.StalePrice;
import org.junit.jupiter.api.Test;

class LossWordsTest {
    private static final Instant START = Instant.parse("2024-06-25T00:00:00Z");

    private final LossBreach.Builder loss = LossBreach.newBuilder()
            .setId("id")
            .setBook("desk")
            .setDay(LocalDate.parse("2024-06-25"))
            .setPreviousDay(LocalDate.parse("2024-06-24"))
            .setStart(START)
            .setEnd(START.plus(Duration.ofDays(1)))
            .setLevel(0.995)
            .setHighestLevel(0.995)
            .setMultiple(1)
            .setHighestMultiple(1)
            .setMinute(START.plus(Duration.ofHours(6)))
            .setProfit(-41_234)
            .setValueAtRisk(30_712)
            .setExpectedShortfall(45_000)
            .setPriorWeight(0)
            .setProfits(List.of(
                    new HoldingProfit("BTCUSD", -28_900.0),
                    new HoldingProfit("ETHUSD", -9_100.0),
                    new HoldingProfit("XAUUSD", -3_234.0)))
            .setStale(List.of())
            .setProblems(List.of())
            .setReceivedAt(START);

    @Test
    void tellsOfTheHighestLevelAndOfTheHoldingsThatMatter() {
        LossBreach highest = loss.build();
        LossBreach lower = loss.setLevel(0.98).setValueAtRisk(20_000).build();

        assertThat(MoveWords.of(List.of(AnyBreach.of(lower), AnyBreach.of(highest)))
                        .line())
                .isEqualTo(
                        "2024-06-25 06:00 UTC  desk is down 41,200 since Monday's close, past its 99.5% VaR of 30,700:"
                                + " BTCUSD -28,900, ETHUSD -9,100");
    }

    @Test
    void namesAHedgeBeforeASmallerLoss() {
        loss.setProfits(List.of(
                new HoldingProfit("A", -50_000.0),
                new HoldingProfit("B", -9_000.0),
                new HoldingProfit("C", -7_234.0),
                new HoldingProfit("D", 25_000.0)));

        assertThat(words()).endsWith(": A -50,000, B -9,000, D +25,000");
    }

    @Test
    void showsANarrowBreachAsOne() {
        loss.setProfit(-30_714);

        assertThat(words()).contains("is down 30,714 ", "VaR of 30,712:");
    }

    @Test
    void namesStalePricesAndWhatIsLeftOutAsPlainText() {
        loss.setStale(Stream.of("A", "B", "C", "D")
                        .map(symbol -> new StalePrice(symbol, START))
                        .toList())
                .setProblems(List.of("X\u001b is left out.", "Y is left out."));

        assertThat(words())
                .contains(" (stale price: A from 2024-06-25 00:00 UTC, B from ")
                .endsWith(" and 1 other) (incomplete: X? is left out. And 1 more.)");
    }

    private String words() {
        return MoveWords.of(List.of(AnyBreach.of(loss.build()))).words();
    }
}
