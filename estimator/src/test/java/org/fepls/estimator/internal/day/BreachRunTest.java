package org.fepls.estimator.internal.day;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.fepls.estimator.Level;
import org.fepls.estimator.Risk;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BreachRunTest {
    /** An x is a day with a breach. */
    @ParameterizedTest
    @CsvSource({
        "0.95, x, 1",
        "0.95, xx, 1.221",
        "0.95, xxx, 1.433",
        "0.95, xxx...., 1",
        "0.99, xx, 1.221",
        "0.5, xxxxxx, 1"
    })
    void shouldWidenOnlyWhileBreachesComeMoreOftenThanTheLevelAllows(double level, String days, double factor) {
        List<Risk> own = List.of(new Risk(new Level(level), 1, 2));
        BreachRun run = BreachRun.NONE;
        for (int day = 0; day < days.length(); day++) {
            run = run.after(run.widened(own), days.charAt(day) == 'x' ? 9 : 0);
        }

        List<Risk> widened = run.widened(own);

        assertThat(widened.get(0).valueAtRisk()).isCloseTo(factor, within(1e-3));
        assertThat(widened.get(0).expectedShortfall()).isCloseTo(2 * factor, within(2e-3));
        assertThat(run.beforeWidening(widened).get(0).valueAtRisk()).isCloseTo(1, within(1e-12));
    }
}
