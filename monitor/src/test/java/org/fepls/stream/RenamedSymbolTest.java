package org.fepls.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumSet;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.pair.Pairs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RenamedSymbolTest {
    /** At three usable hours a day, this takes every measure past its prior. */
    private static final int DAYS = 330;

    @ParameterizedTest
    @ValueSource(strings = {"B", "BTC-USD"})
    void shouldGiveTheSameBytesUnderAnotherName(String name) {
        Harness original = run("A");
        Harness renamed = run(name);

        for (Measure measure : Measure.values()) {
            assertThat(original.all(Topic.FORECASTS.of(measure))).anyMatch(forecast -> forecast.getPriorWeight() == 0);
            assertThat(withoutNames(renamed, measure))
                    .as(measure.label())
                    .containsExactlyElementsOf(withoutNames(original, measure));
        }
    }

    private static Harness run(String symbol) {
        Rules rules = Rules.of(new CalibratedModel(), Pairs.EACH_WITH_ITSELF);
        return new Harness(
                        new Rules(rules.model(), rules.pairs(), rules.levels(), Calendars.UTC, 500, 25, 1, 1, 10, 5000)
                                .with(Measures.of(EnumSet.allOf(Measure.class))))
                .send(Markets.busyMinutes(symbol, 1, DAYS));
    }

    /** A record's text has every digit of its numbers. */
    private static List<String> withoutNames(Harness harness, Measure measure) {
        return Stream.of(Topic.FORECASTS, Topic.OUTCOMES, Topic.BREACHES, Topic.DIRECTIONS)
                .flatMap(topic -> harness.all(topic.of(measure)).stream())
                .map(record -> record.toString().replaceAll("\"(pair|symbol|id)\": \"[^\"]*\"", ""))
                .toList();
    }
}
