package org.fepls.tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.fepls.estimator.Centring;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Observation;
import org.fepls.estimator.Sample;
import org.fepls.producer.Bar;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.RealData;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTest {
    @TempDir
    Path folder;

    @Test
    @Tag("full")
    void shouldStudyTheTwentyFivePairsOfFiveRealMarkets() throws IOException {
        Cli.Result result = Cli.succeed(
                "study", RealData.markets("BTCUSD", "ETHUSD", "SPXUSD", "EURUSD", "XAUUSD"), "--out", folder);

        assertThat(result.out()).contains("25 pairs", "P(W ≥ 9) = 0.0468");
        // From NumPy, by the primal formulas, on every other day of the pair.
        assertThat(rows("competition.csv"))
                .filteredOn(
                        row -> row.getFields().subList(0, 3).equals(List.of("ETHUSD~SPXUSD", "out of sample", "30")))
                .singleElement()
                .satisfies(row -> assertThat(row.getFields().subList(3, 8))
                        .map(Double::parseDouble)
                        .zipSatisfy(
                                List.of(6.6553947e-9, 5.3905157e-9, 9.6358e-11, 1.4025416e-9, 1.8940647e-9),
                                (actual, expected) -> assertThat(actual).isCloseTo(expected, withinPercentage(0.01))));
    }

    @Test
    void shouldStudyAllOrderedPairsOnEveryOtherDayAndLeaveOutShortOnes() throws IOException {
        Cli.Result result = Cli.succeed("study", prices("A", 104), prices("B", 104), prices("C", 30), "--out", folder);

        assertThat(result.out()).contains("4 pairs", "Left out", "A~C", "C~B", "our variant and not the paper's");
        // Of 104 days the first has no X, and the last stays open.
        assertThat(rows("pairs.csv"))
                .map(row -> row.getField("pair") + " " + row.getField("days"))
                .containsExactly("A 51", "A~B 51", "B~A 51", "B 51");
        assertThat(rows("ranks.csv")).map(row -> row.getField("scored")).contains("in sample", "out of sample");
        assertThat(rows("ranks-whitened.csv")).hasSameSizeAs(rows("ranks.csv"));
        assertThat(folder.resolve("report.html"))
                .content(UTF_8)
                .contains("Mean rank out of sample", "Win rate in sample", "Hill plot", "Score and response");
    }

    @Test
    void shouldSayHowManyDaysAStudyNeeds() throws IOException {
        Cli.Result result = Cli.run("study", prices("A", 60));

        assertThat(result.err()).contains("about 100 usable days", "--stride 1").hasLineCount(1);
        assertThat(result.status()).isEqualTo(2);
    }

    @Test
    void shouldGiveTheStreamTheEstimatorThatFitHasOnTwoCovariates() throws IOException {
        List<Path> files = List.of(prices("A", 40), prices("B", 40), prices("C", 40));
        Path config = Files.writeString(
                folder.resolve("fepls.conf"), "model = paper\nmin-sample = 30\ntau = 0.5\nk = 9\ncentre = median\n");

        Cli.succeed("backtest", files, "--pair", "A~B~C", "--config", config, "--out", folder);

        // The first forecast is of day 31, from the responses of days 1 to 30 and the curves of the days before them.
        List<Curve> a = days("A");
        List<Curve> b = days("B");
        List<Curve> c = days("C");
        IntFunction<Curve> before = day -> Curve.joined(List.of(b.get(day - 1), c.get(day - 1)));
        Sample sample = new Sample(
                Grid.joined(List.of(Grid.regular(1440), Grid.regular(1440))),
                IntStream.rangeClosed(1, 30)
                        .mapToObj(day ->
                                new Observation(before.apply(day), a.get(day).peak()))
                        .toList());
        double score = Fepls.withPower(0.5)
                .with(Centring.MEDIAN)
                .fit(sample, 9)
                .direction()
                .score(before.apply(31));
        NamedCsvRecord first = rows("forecasts.csv").get(0);
        assertThat(first.getField("k")).isEqualTo("9");
        assertThat(Double.parseDouble(first.getField("score"))).isCloseTo(score, withinPercentage(1e-7));
    }

    private static List<Curve> days(String symbol) {
        List<Bar> bars = Tables.bars(symbol, 40);
        double[][] days = new double[40][1440];
        for (int bar = 1; bar < bars.size(); bar++) {
            int minute =
                    (int) Duration.between(Tables.START, bars.get(bar).minute()).toMinutes();
            days[minute / 1440][minute % 1440] =
                    Math.log(bars.get(bar).close() / bars.get(bar - 1).close());
        }
        return Arrays.stream(days).map(Curve::of).toList();
    }

    private Path prices(String symbol, int days) throws IOException {
        return Tables.priceFile(folder.resolve(symbol + ".csv"), Tables.bars(symbol, days));
    }

    private List<NamedCsvRecord> rows(String name) throws IOException {
        return Tables.rows(folder.resolve(name));
    }
}
