package org.fepls.estimator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.fepls.estimator.competition.Competition;
import org.fepls.estimator.competition.Method;
import org.fepls.estimator.competition.Round;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.LUDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.stat.correlation.Covariance;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhiteningTest {
    private static final Fepls PAPER = Fepls.withPower(1).with(Centring.MEAN);
    private static final Fepls WHITENED = PAPER.with(Whitening.USUAL);

    @ParameterizedTest
    @CsvSource({"200, 5, 1", "30, 80, 1", "200, 5, 1e45", "200, 5, 1e-45"})
    void shouldMultiplyByTheInverseOfTheShrunkCovarianceOnAnUnevenGrid(int size, int points, double unit) {
        Grid grid = Grid.ofWeights(new Random(1).doubles(points, 0.1, 3).toArray());
        List<Observation> rows =
                Samples.singleIndex(size, points, Samples.pareto(0.4), 1, 2).observations();
        RealMatrix covariance = new Covariance(new Array2DRowRealMatrix(
                        rows.stream().map(row -> row.curve().toArray()).toArray(double[][]::new)))
                .getCovarianceMatrix()
                .multiply(MatrixUtils.createRealDiagonalMatrix(grid.weights().toArray()));
        RealMatrix shrunk = covariance.add(
                MatrixUtils.createRealIdentityMatrix(points).scalarMultiply(0.3 * covariance.getTrace() / points));
        Fit paper = PAPER.fit(new Sample(grid, rows));
        double[] expected = new LUDecomposition(shrunk)
                .getSolver()
                .solve(new ArrayRealVector(paper.direction().curve().toArray()))
                .toArray();

        Fit fit = WHITENED.fit(new Sample(
                grid,
                rows.stream()
                        .map(row -> new Observation(row.curve().times(unit), row.response()))
                        .toList()));

        assertThat(fit.k()).isEqualTo(paper.k());
        assertThat(fit.direction().curve().toArray())
                .containsExactly(
                        Direction.along(grid, Curve.of(expected)).curve().toArray(), within(1e-7));
    }

    @Test
    void shouldFindTheOnePointThatDrivesTheResponseAmongPointsThatMoveWithIt() {
        Sample sample = drivenByTheFirstPoint();
        Direction truth = Direction.along(sample.grid(), Curve.of(1, 0, 0, 0));

        assertThat(PAPER.fit(sample, 200).direction().cosine(truth)).isLessThan(0.75);
        assertThat(WHITENED.fit(sample, 200).direction().cosine(truth)).isGreaterThan(0.93);
        assertThat(WHITENED.cosines(sample, 200, truth)[199])
                .isCloseTo(WHITENED.fit(sample, 200).direction().cosine(truth), within(1e-9));
    }

    @Test
    void shouldCompeteWithTheCovarianceOfTheWholeSample() {
        Sample sample = drivenByTheFirstPoint();
        Competition paper = Competition.inSample(PAPER, sample);
        List<Round> rounds = Competition.inSample(WHITENED, sample).rounds(50);
        Sample tail = new Sample(sample.grid(), sample.tail(50));

        assertThat(rounds.get(0).covariance(Method.FEPLS))
                .isCloseTo(
                        new Covariance()
                                .covariance(WHITENED.fit(sample, 50).direction().scores(tail), tail.responses()),
                        within(1e-7));
        assertThat(paper.replayedWith(Whitening.USUAL, paper.rounds(50))).isEqualTo(rounds);
    }

    @Test
    void shouldLeaveTheDirectionOfCurvesThatNeverVary() {
        Sample sample = new Sample(
                Grid.regular(2), List.of(new Observation(Curve.of(3, 4), 1), new Observation(Curve.of(3, 4), 2)));
        Direction direction = Direction.along(sample.grid(), Curve.of(3, 4));

        assertThat(Whitening.USUAL.by(sample).apply(direction).cosine(direction))
                .isCloseTo(1, within(1e-12));
    }

    @Test
    void shouldRefuseToInvertWithoutShrinkage() {
        assertThatThrownBy(() -> new Whitening(0)).hasMessageContaining("at least 0.001");
    }

    private static Sample drivenByTheFirstPoint() {
        Random random = new Random(2);
        return new Sample(
                Grid.regular(4),
                Stream.generate(() -> {
                            double shared = random.nextGaussian();
                            Curve curve = Curve.sharing(Stream.generate(() -> shared + random.nextGaussian())
                                    .limit(4)
                                    .mapToDouble(value -> value)
                                    .toArray());
                            return new Observation(curve, Math.exp(curve.get(0) / 2));
                        })
                        .limit(2000)
                        .toList());
    }
}
