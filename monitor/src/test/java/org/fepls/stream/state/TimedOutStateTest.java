package org.fepls.stream.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.stream.Markets.at;
import static org.fepls.stream.Markets.date;

import java.io.IOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fepls.avro.Breach;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.avro.PairStatus;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.Harness;
import org.fepls.stream.Markets;
import org.fepls.stream.Measures;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.day.TradingHours;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens what format 2 wrote in an outage. Each symbol had sent its first 175 bars, with a fall of 3% in the last day, and
 * had then been timed out twice. OPEN trades all day, and SHUT for half an hour.
 */
class TimedOutStateTest {
    private static final int BARS_PER_DAY = 20;
    private static final int STORED_BARS = 175;

    @ParameterizedTest
    @ValueSource(strings = {"OPEN", "SHUT"})
    void shouldAlertOnTheBacklogOnceAndLearnItsDayOnce(String symbol) throws IOException {
        Rules base = Markets.rules(new CalibratedModel());
        Calendars calendars =
                new Calendars(TradingHours.UTC_DAY, Map.of("SHUT", TradingHours.parse("UTC 00:00-00:30")));
        Rules rules = new Rules(base.model(), base.pairs(), base.levels(), calendars, 30, 25, 1, 1, 10, 5000)
                .with(Measures.of(EnumSet.of(Measure.JUMP, Measure.FALL, Measure.HOUR_JUMP)));
        List<MinuteReturn> bars = IntStream.range(0, 12 * BARS_PER_DAY)
                .mapToObj(i -> new MinuteReturn(
                        symbol,
                        at(i / BARS_PER_DAY, i % BARS_PER_DAY),
                        i == STORED_BARS - 3 ? -0.03 : i == STORED_BARS + 2 ? -0.2 : (i * i % 101 - 50) / 1e5))
                .toList();
        StoredSample stored = StoredSample.read("state-format-2-timed-out.txt");

        Harness resumed =
                new Harness(rules, stored.days(), stored.pairs()).send(bars.subList(STORED_BARS, bars.size()));

        Harness whole = new Harness(rules).send(bars);
        assertThat(resumed.rejected).isEmpty();
        assertThat(resumed.all(Topic.BREACHES.of(Measure.FALL)))
                .filteredOn(alert -> alert.getDay().equals(date(8)))
                .extracting(Breach::getMultiple)
                .as("the levels and the lower multiples went off before the outage")
                .containsExactly(8L, 16L);
        assertThat(resumed.all(Topic.OUTCOMES.of(Measure.FALL)))
                .extracting(Outcome::getDay)
                .containsExactly(date(9), date(10));
        for (Measure measure : rules.measures().monitored()) {
            assertThat(lastSampleSize(resumed, measure)).isEqualTo(lastSampleSize(whole, measure));
        }
    }

    private static int lastSampleSize(Harness run, Measure measure) {
        List<PairStatus> statuses = run.all(Topic.PAIR_STATUS.of(measure));
        return statuses.get(statuses.size() - 1).getSampleSize();
    }
}
