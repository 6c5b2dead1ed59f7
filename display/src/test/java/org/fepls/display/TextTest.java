package org.fepls.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.fepls.avro.Breach;
import org.fepls.schemas.Move;
import org.junit.jupiter.api.Test;

class TextTest {
    private static final LocalDate MONDAY = LocalDate.parse("2015-08-24");

    @Test
    void givesMovesInPercentOfThePrice() {
        assertThat(Text.priceChange(-0.47)).isEqualTo("-37%");
        assertThat(Text.priceChange(0.47)).isEqualTo("+60%");
        assertThat(Text.pricePercent(-0.0084)).isEqualTo("0.84%");
        assertThat(Text.bound(Move.FALL, 0.2)).isEqualTo("18%");
        assertThat(Text.bound(Move.RISE, 0.2)).isEqualTo("22%");
    }

    @Test
    void namesTheCloseThatAFallIsCountedFrom() {
        Breach.Builder fall = alert("fall", 0.98, -0.0294, 0.0274);

        assertThat(line(fall.setPreviousDay(MONDAY.minusDays(3)).build()))
                .isEqualTo("2015-08-24 03:45 UTC  NIFTY is down 2.9% since Friday's close, past its 98% VaR of 2.7%");
        assertThat(line(fall.setPreviousDay(MONDAY.minusDays(7)).build())).contains("since the close of 2015-08-17,");
    }

    @Test
    void tellsOfAllMeasuresOfAMoveInOneSentence() {
        assertThat(words(List.of(
                        alert("hour-jump", 0.999, -0.02, 0.006)
                                .setEvents(List.of("CPI"))
                                .build(),
                        alert("jump", 0.95, -0.02, 0.01).build(),
                        alert("jump", 0.98, -0.02, 0.015).build(),
                        alert("fall", 0.995, -0.13, 0.05).build(),
                        alert("fall", 0.995, -0.13, 0.05).setMultiple(2).build())))
                .isEqualTo("is down 12% since the last close, 2.4 times its 99.5% VaR of 4.9%; it fell 1.98% in a"
                        + " minute, past its 98% VaR of 1.49% and 3.3 times its 99.9% hourly VaR of 0.60%"
                        + " (scheduled news: CPI)");
    }

    @Test
    void givesThePriceAndTheRatioOfTheFiguresThatItShows() {
        assertThat(words(List.of(alert("fall", 0.995, -0.357, 0.0888)
                        .setMultiple(4)
                        .setPrice(5432.1)
                        .build())))
                .isEqualTo("is down 30% since the last close, at 5,432.1, 3.5 times its 99.5% VaR of 8.5%");
        assertThat(words(List.of(
                        alert("fall", 0.995, -0.178, 0.0888).setMultiple(2).build())))
                .contains("down 16%", "1.9 times");
        assertThat(words(List.of(alert("jump", 0.995, -0.1048, 0.00733)
                        .setPrice(0.00001234)
                        .build())))
                .isEqualTo("fell 9.95% in a minute, at 0.00001234, 14 times its 99.5% VaR of 0.73%");
    }

    @Test
    void showsANarrowBreachAsOneAndAnEarlyBoundAsEarly() {
        assertThat(words(List.of(alert("hour-rise", 0.99, 0.01002, 0.01)
                        .setPriorWeight(0.6)
                        .build())))
                .isEqualTo("is up 1.007% this hour, past its 99% hourly VaR of 1.005%"
                        + " (short history: the bound still leans on the prior)");
    }

    private static String line(Breach alert) {
        return MoveWords.of(List.of(AnyBreach.of(alert))).line();
    }

    private static String words(List<Breach> move) {
        return MoveWords.of(move.stream().map(AnyBreach::of).toList()).words();
    }

    private static Breach.Builder alert(String measure, double level, double logReturn, double valueAtRisk) {
        Instant minute = Instant.parse("2015-08-24T03:45:00Z");
        return Breach.newBuilder()
                .setId("id")
                .setPair("NIFTY")
                .setSymbol("NIFTY")
                .setMeasure(measure)
                .setDay(MONDAY)
                .setLevel(level)
                .setHighestLevel(level)
                .setMinute(minute)
                .setLogReturn(logReturn)
                .setValueAtRisk(valueAtRisk)
                .setExpectedShortfall(2 * valueAtRisk)
                .setModel("calibrated")
                .setReceivedAt(minute);
    }
}
