package org.fepls.estimator.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Fit;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Level;
import org.fepls.estimator.Observation;
import org.fepls.estimator.TailSize;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RefitterTest {
    private static final List<Level> LEVELS = List.of(new Level(0.5), new Level(0.995));
    private static final int POINTS = 6;

    private final Random random = new Random(1);

    static Stream<Model> models() {
        Fepls paper = Fepls.withPower(-1);
        return Stream.of(
                new CalibratedModel(),
                new PaperModel(paper, 1),
                new PaperModel(paper.with(Centring.MEAN), 1),
                new PaperModel(paper.with(new TailSize.Percent(50)), 1));
    }

    @ParameterizedTest
    @MethodSource("models")
    void shouldGiveWhatAFitAndAForecastWouldHoweverTheHistoryMoves(Model model) {
        // Responses that often tie, in a window that grows, stands still, rolls, leaps, and at times goes back.
        List<PastDay> days = IntStream.range(0, 1000)
                .mapToObj(
                        day -> new PastDay(LocalDate.ofEpochDay(day), new Observation(curve(), 1 + random.nextInt(40))))
                .toList();
        int[] steps = {1, 1, 1, 1, 1, 1, 0, 3, -1};
        Refitter refitter = model.refitter();
        int end = 30;
        for (int round = 1; round <= 400; round++) {
            end = Math.max(30, end + (round % 100 == 0 ? 70 : steps[random.nextInt(steps.length)]));
            Grid grid = round % 50 == 0 ? Grid.ofWeights(1, 2, 3, 4, 5, 6) : Grid.regular(POINTS);
            History history = new History(grid, days.subList(Math.max(0, end - 60), end));
            LocalDate day = days.get(end).date();
            Curve features = curve();

            Refitter.Result result = refitter.refit(history, day, features, Memory.EMPTY, LEVELS);

            Fit fit = model.fit(history);
            assertThat(result.fit())
                    .extracting(found -> found.direction().curve(), Fit::k, Fit::threshold)
                    .containsExactly(fit.direction().curve(), fit.k(), fit.threshold());
            assertThat(result.prediction()).isEqualTo(model.predict(history, fit, day, features, Memory.EMPTY, LEVELS));
        }
    }

    private Curve curve() {
        return Curve.of(random.doubles(POINTS, -1, 1).toArray());
    }
}
