package org.fepls.display;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import org.fepls.avro.Bound;
import org.fepls.avro.Forecast;
import org.fepls.avro.Outcome;
import org.junit.jupiter.api.Test;

class ExplanationTest {
    private static final LocalDate MONDAY = LocalDate.parse("2024-06-24");
    private static final double USUAL_SCORE = Math.log(0.001);
    private static final double USUAL_BOUND = -Math.log(0.96);

    @Test
    void shouldGiveTheBoundAsAPriceBesideTheMove() {
        MoveSoFar move = new MoveSoFar(start(MONDAY).plusSeconds(600), Math.log(0.95), 190.0);

        assertThat(Explanation.of(forecast("A", USUAL_BOUND, USUAL_SCORE).build(), move, calmDays("A", 100))
                        .sentences())
                .containsExactly(
                        "The 95% bound was 4.0%, which is a fall from 200 to 192.",
                        "At 2024-06-24 00:10 UTC the price was 190, down 5.0% since the last close.",
                        "The 95% bound was about as wide as usual: near its median of 4.0% over the 100 days before.");
    }

    @Test
    void shouldNameALivelyDayAndTheNews() {
        Forecast forecast = forecast("A", -Math.log(0.92), USUAL_SCORE + Math.log(3))
                .setEvents(List.of("fomc"))
                .build();

        assertThat(Explanation.of(forecast, null, calmDays("A", 300)).reasons())
                .containsExactly(
                        "The 95% bound was wider than usual: 2.0 times its median of 4.0% over the 250 days before.",
                        "What widened it: the last day was 3.0 times as volatile as usual; the last 5 days were 1.2"
                                + " times as volatile as usual; it allowed for scheduled news (fomc).");
    }

    @Test
    void shouldNameARunOfBadDaysAndNoNewsForAJump() {
        List<Outcome> days = new ArrayList<>(calmDays("A", 30));
        MONDAY.minusDays(2)
                .datesUntil(MONDAY)
                .forEach(day ->
                        days.add(new Outcome("A", day, "calibrated", 20, USUAL_SCORE, bounds(USUAL_BOUND), 0.05)));
        Forecast.Builder forecast = forecast("A", 0.05, USUAL_SCORE).setEvents(List.of("fomc"));

        assertThat(Explanation.of(forecast.build(), null, days).reasons())
                .last()
                .asString()
                .contains("a run of bad days");
        assertThat(Explanation.of(forecast.setMeasure("jump").build(), null, days)
                        .reasons())
                .hasSize(1);
    }

    @Test
    void shouldSayWhoseVolatilityACrossPairGoesBy() {
        Forecast forecast = forecast("A~B", 0.03, USUAL_SCORE - Math.log(2)).build();

        assertThat(Explanation.of(forecast, null, calmDays("A~B", 30)).reasons())
                .endsWith("What narrowed it: the last day in B was 0.50 times as volatile as usual.");
    }

    @Test
    void shouldReadNoVolatilityIntoThePapersScore() {
        Forecast forecast =
                forecast("A", 0.08, USUAL_SCORE + 1).setModel("paper").build();

        assertThat(String.join(
                        " ", Explanation.of(forecast, null, calmDays("A", 30)).reasons()))
                .contains("wider than usual", "paper model")
                .doesNotContain("volatile");
    }

    @Test
    void shouldClaimNothingFromAShortPastOrFromLaterDays() {
        Forecast forecast = forecast("A", 0.08, USUAL_SCORE + 1)
                .setDay(MONDAY.minusDays(97))
                .setPriorWeight(1)
                .build();

        assertThat(Explanation.of(forecast, null, calmDays("A", 100)).reasons())
                .containsExactly(
                        "The 95% bound has no usual size yet, with 3 days on record before it.",
                        "With so little history, 100% of it came from a prior of other markets.");
    }

    private static Forecast.Builder forecast(String pair, double bound, double score) {
        return Forecast.newBuilder()
                .setPair(pair)
                .setMeasure("fall")
                .setDay(MONDAY)
                .setStart(start(MONDAY))
                .setEnd(start(MONDAY.plusDays(1)))
                .setModel("calibrated")
                .setSampleSize(100)
                .setK(20)
                .setScore(score)
                .setReleases(List.of())
                .setBounds(bounds(bound));
    }

    private static List<Outcome> calmDays(String pair, int count) {
        return MONDAY.minusDays(count)
                .datesUntil(MONDAY)
                .map(day -> new Outcome(pair, day, "calibrated", 20, USUAL_SCORE, bounds(USUAL_BOUND), 0.01))
                .toList();
    }

    private static List<Bound> bounds(double valueAtRisk) {
        return List.of(new Bound(0.95, valueAtRisk, 2 * valueAtRisk));
    }

    private static Instant start(LocalDate day) {
        return day.atStartOfDay(ZoneOffset.UTC).toInstant();
    }
}
