package org.fepls.stream.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.fepls.stream.Markets.at;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.PairState;
import org.fepls.avro.PairStatus;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.Model;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.Harness;
import org.fepls.stream.Markets;
import org.fepls.stream.Measures;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.day.TradingHours;
import org.fepls.stream.pair.Pairs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens what format 1 wrote. {@code state-format-1-MODEL.txt} is never written again: it has what
 * {@link #before()} left.
 */
@ParameterizedClass
@MethodSource("models")
class StoredStateTest {
    private final Rules rules;
    private final MemoryStore days;
    private final MemoryStore pairs;

    StoredStateTest(Model model) throws IOException {
        StoredSample stored = StoredSample.read("state-format-1-" + model.name() + ".txt");
        days = stored.days();
        pairs = stored.pairs();
        rules = new Rules(
                model,
                Pairs.parse(List.of("A", "A~B")),
                Markets.rules(model).levels(),
                new Calendars(TradingHours.parse("UTC 00:00-00:04"), Map.of("C", TradingHours.UTC_DAY)),
                25,
                25,
                1,
                3,
                2,
                100);
    }

    static Stream<Model> models() {
        return Stream.of(new PaperModel(), new CalibratedModel());
    }

    /** Ends with an open day that has alerted, held days, a fit, an hour under its own key, and a parked record. */
    private static List<MinuteReturn> before() {
        List<MinuteReturn> minutes = new ArrayList<>();
        minutes.addAll(market("A", 0, 4 * 28 + 1));
        minutes.add(new MinuteReturn("A", at(28, 1), 0.5));
        minutes.addAll(market("B", 0, 4 * 26));
        minutes.addAll(Stream.of(at(0, 0), at(0, 100), at(0, 200), at(20, 0))
                .map(minute -> new MinuteReturn("C", minute, 0.25))
                .toList());
        return minutes;
    }

    private static List<MinuteReturn> after() {
        return Stream.of(market("A", 4 * 28 + 2, 4 * 34), market("B", 4 * 26, 4 * 34), market("C", 4 * 20 + 1, 4 * 22))
                .flatMap(List::stream)
                .toList();
    }

    private static List<MinuteReturn> market(String symbol, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(i ->
                        new MinuteReturn(symbol, at(i / 4, i % 4), ((i * i + symbol.charAt(0)) % 101 - 50) / 1e4))
                .toList();
    }

    @Test
    void shouldCarryOnFromFormatOneAsIfNeverStopped() {
        Harness resumed = new Harness(rules, days, pairs).send(after());
        Harness earlier = new Harness(rules).send(before());
        Harness whole = new Harness(rules).send(before()).send(after());

        for (Topic<?> topic :
                List.of(Topic.DAILY_CURVES, Topic.DIRECTIONS, Topic.FORECASTS, Topic.OUTCOMES, Topic.BREACHES)) {
            List<?> all = whole.all(topic);
            assertThat(resumed.all(topic))
                    .as(topic.suffix())
                    .isNotEmpty()
                    // Format 1 kept no falls and rises.
                    .usingElementComparator(
                            (left, right) -> withoutUsualDay(left).equals(withoutUsualDay(right)) ? 0 : 1)
                    .isEqualTo(all.subList(earlier.all(topic).size(), all.size()));
        }
    }

    private static Object withoutUsualDay(Object record) {
        return record instanceof Breach alert
                ? Breach.newBuilder(alert).setUsualDay(null).build()
                : record;
    }

    @Test
    void shouldLeaveJumpUndisturbedWhileNewMeasuresWarmUpOnFormatOne() {
        Harness upgraded = new Harness(rules.with(Measures.of(Measure.DEFAULTS)), days, pairs).send(after());
        upgraded.send(market("A", 4 * 34, 4 * 36));

        int forecastsBefore =
                new Harness(rules).send(before()).all(Topic.FORECASTS).size();
        List<Forecast> undisturbed = new Harness(rules)
                .send(before())
                .send(after())
                .send(market("A", 4 * 34, 4 * 36))
                .all(Topic.FORECASTS);
        assertThat(upgraded.all(Topic.FORECASTS))
                .isNotEmpty()
                .isEqualTo(undisturbed.subList(forecastsBefore, undisturbed.size()));
        assertThat(upgraded.all(Topic.PAIR_STATUS.of(Measure.FALL)))
                .filteredOn(status -> status.getPair().equals("A"))
                .extracting(PairStatus::getState)
                .startsWith(PairState.WARMING_UP)
                .endsWith(PairState.MONITORING);
    }

    @Test
    void shouldRefuseToMixCurvesOfOtherHours() {
        Harness changed = new Harness(Markets.rules(new PaperModel()), days, pairs);

        assertThatThrownBy(() -> changed.send(after()))
                .isInstanceOf(IncompatibleStateException.class)
                .hasMessageContainingAll("other trading hours", "--input-prefix");
    }

    @Test
    void shouldRefuseALaterFormat() {
        days.get(StateKeys.of('d', "A"))[0] = 4;

        assertThatThrownBy(() -> new Harness(rules, days, pairs).send(after()))
                .isInstanceOf(IncompatibleStateException.class)
                .hasMessageContaining("format 4");
    }
}
