package org.fepls.stream.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.stream.Markets.at;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.Harness;
import org.fepls.stream.Measures;
import org.fepls.stream.Rules;
import org.junit.jupiter.api.Test;

/** A price of about 25 ticks, which trades at the tick below its worth or at the one above. */
class CoarsePriceTest {
    private static final int MINUTES_APART = 3;

    @Test
    void shouldHoldTheHighestLevelWhereOneMoreTickIsRareAndRememberThatOverRestarts() {
        List<MinuteReturn> minutes = market(120);
        Harness plain = harness(Measure.HOUR_JUMP).send(minutes);
        Harness restarted = harness(Measure.HOUR_JUMP).send(minutes.subList(0, minutes.size() / 2));
        restarted.restart();
        restarted.send(minutes.subList(minutes.size() / 2, minutes.size()));

        List<Outcome> hours = plain.all(Topic.OUTCOMES.of(Measure.HOUR_JUMP));
        assertThat(hours).filteredOn(hour -> hour.getRealized() > 1.5 / 25).hasSizeGreaterThan(9);
        assertThat(hours)
                .filteredOn(hour -> hour.getRealized() > hour.getBounds().get(2).getValueAtRisk())
                .hasSizeLessThanOrEqualTo(6);
        assertThat(restarted.all(Topic.OUTCOMES.of(Measure.HOUR_JUMP))).isEqualTo(hours);
    }

    @Test
    void shouldPassTheNextTickAfterTwoBreachesOnlyWhereTheTailIsShorterThanHalfATick() {
        PeriodForecast narrow = forecast(0.041, 0.042);
        PeriodForecast wide = forecast(0.07, 0.1);
        ResponsePeriod.Result twoTicks = new ResponsePeriod.Result(0.08, 0, Curve.of(0.08), 0.08, 0.04);
        PriceTick tick = new PriceTick(0.04, Map.of());

        PriceTick afterOne = tick.after(PriceTick.cleared(narrow, tick).risks(), twoTicks);
        PriceTick afterTwo = afterOne.after(PriceTick.cleared(narrow, afterOne).risks(), twoTicks);

        assertThat(PriceTick.cleared(narrow, afterOne).lowestBound()).isBetween(0.06, 0.08);
        assertThat(PriceTick.cleared(narrow, afterTwo).lowestBound()).isBetween(0.08, 0.1);
        assertThat(PriceTick.cleared(wide, afterTwo)).isEqualTo(wide);
        assertThat(tick.after(wide.risks(), twoTicks)).isEqualTo(tick);
    }

    @Test
    void shouldNotTakeTheBounceForTheDaysVolatility() {
        List<Outcome> days = harness(Measure.FALL).send(market(30)).all(Topic.OUTCOMES.of(Measure.FALL));

        // The worth moves by 2% a day, and a tick is 4%.
        assertThat(days)
                .isNotEmpty()
                .allSatisfy(day ->
                        assertThat(day.getBounds().get(0).getValueAtRisk()).isBetween(0.05, 0.25));
    }

    private static PeriodForecast forecast(double bound, double shortfall) {
        return new PeriodForecast(5, 0, List.of(new Risk(new Level(0.999), bound, shortfall)), 0);
    }

    private static Harness harness(Measure measure) {
        return new Harness(
                Rules.of(new CalibratedModel(), Pairs.parse(List.of())).with(Measures.of(Set.of(measure))));
    }

    private static List<MinuteReturn> market(int days) {
        Random random = new Random(1);
        List<MinuteReturn> minutes = new ArrayList<>();
        double worth = 25;
        double price = 25;
        for (int minute = 0; minute < days * 1440; minute += MINUTES_APART) {
            worth += (25 - worth) / 1000 + 0.023 * random.nextGaussian();
            double traded = Math.floor(worth + random.nextDouble()) + (random.nextInt(1200) == 0 ? 1 : 0);
            minutes.add(new MinuteReturn("A", at(0, minute), Math.log(traded / price)));
            price = traded;
        }
        return minutes;
    }
}
