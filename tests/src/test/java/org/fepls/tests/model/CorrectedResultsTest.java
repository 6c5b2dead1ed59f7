package org.fepls.tests.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Outcome;
import org.fepls.cli.config.RuleOptions;
import org.fepls.producer.Returns;
import org.fepls.report.output.OutputFolder;
import org.fepls.report.run.ResultFiles;
import org.fepls.report.run.Results;
import org.fepls.report.run.Review;
import org.fepls.schemas.Topic;
import org.fepls.setup.Config;
import org.fepls.stream.Backtest;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorrectedResultsTest {
    private final Rules rules = new RuleOptions().rules(Config.EMPTY);

    @TempDir
    Path folder;

    @Test
    void shouldTakeTheLastCurveAndOutcomeOfAPeriod() {
        Results plain = new Results(rules.measures().monitored());
        Results corrected = new Results(rules.measures().monitored());
        List<Runnable> corrections = new ArrayList<>();
        Output both = new Output() {
            @Override
            public synchronized <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
                plain.publish(topic, key, value);
                SpecificRecord first = provisional(value);
                corrected.publish(topic, key, topic.type().cast(first));
                if (!first.equals(value)) {
                    corrections.add(() -> corrected.publish(topic, key, value));
                }
            }
        };
        try (Backtest backtest = new Backtest(rules, both, (reason, detail) -> {})) {
            Returns.forEach(new ArrayDeque<>(Tables.bars("A", 150))::poll, (bar, minute) -> backtest.accept(minute));
            backtest.finish();
        }

        corrections.forEach(Runnable::run);

        assertThat(corrections).hasSizeGreaterThan(150);
        Path actual = written(corrected, "corrected");
        Path expected = written(plain, "plain");
        for (String file : List.of("summary.json", "forecasts.csv", "hour-jump/forecasts.csv")) {
            assertThat(actual.resolve(file)).hasSameTextualContentAs(expected.resolve(file));
        }
    }

    private static SpecificRecord provisional(SpecificRecord value) {
        if (value instanceof DailyCurve day) {
            return DailyCurve.newBuilder(day)
                    .setLogReturns(
                            day.getLogReturns().stream().map(move -> move / 2).toList())
                    .build();
        }
        return value instanceof Outcome outcome
                ? new Outcome(
                        outcome.getPair(),
                        outcome.getDay(),
                        outcome.getModel(),
                        0,
                        0.0,
                        outcome.getBounds(),
                        0.0,
                        outcome.getMeasure(),
                        outcome.getStart(),
                        List.of(),
                        0.0,
                        0.0)
                : value;
    }

    private Path written(Results results, String name) {
        ResultFiles.write(Review.forFiles(results, rules), new OutputFolder(folder.resolve(name)));
        return folder.resolve(name);
    }
}
