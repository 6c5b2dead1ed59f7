package org.fepls.estimator.simulation;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.estimator.Curve;
import org.fepls.estimator.Direction;
import org.fepls.estimator.Fepls;
import org.fepls.estimator.Grid;
import org.fepls.estimator.Sample;
import org.fepls.estimator.TailSize;
import org.fepls.estimator.Whitening;

/**
 * Draws samples of 500 observations with the index {@code β(t) = √2 sin(2πt)}, and fits them. All scenarios share each
 * repetition's random numbers, so a scenario's result depends on the seed alone: not on the others, nor on the cores.
 */
public final class MonteCarlo {
    /** The power with which the paper draws its mean directions. */
    public static final double TAU = -2;

    /** On fewer, the sine is 0 at every point. */
    public static final int MIN_POINTS = 4;

    private static final int SAMPLE_SIZE = 500;
    private static final int MAX_K = SAMPLE_SIZE / 2;
    private static final double HURST = 1.0 / 3;
    /** The repetitions that run at once, before they are tallied in order. */
    private static final int BATCH = 50;

    private static final Fepls ESTIMATOR = Fepls.withPower(TAU).with(TailSize.Peak.SIGNED);

    private final Whitening whitening;
    private final Grid grid;
    private final Curve times;
    private final Curve index;
    private final Direction truth;
    private final FractionalBrownianMotion noise;

    /** The random part of one observation. */
    private record Draw(double survival, Curve path) {}

    /** Observes the curves at so many equally spaced times from 0 to 1. */
    public MonteCarlo(int points) {
        this(points, Whitening.NONE);
    }

    /** Draws the same samples, and takes the covariance out of each direction. */
    public MonteCarlo(int points, Whitening whitening) {
        if (points < MIN_POINTS) {
            throw new IllegalArgumentException("A curve needs at least " + MIN_POINTS + " points, but got " + points);
        }
        this.whitening = whitening;
        grid = Grid.regular(points);
        times = Curve.sharing(IntStream.range(0, points)
                .mapToDouble(point -> point / (points - 1.0))
                .toArray());
        index = Curve.sharing(times.stream()
                .map(time -> Math.sqrt(2) * StrictMath.sin(2 * Math.PI * time))
                .toArray());
        truth = Direction.along(grid, index);
        noise = new FractionalBrownianMotion(points, HURST);
    }

    public Curve times() {
        return times;
    }

    /** Returns β, scaled to norm 1 on the grid. */
    public Direction truth() {
        return truth;
    }

    /** Returns a result for each scenario, and calls {@code onRepetitionDone} from any thread. */
    public List<Recovery> run(List<Scenario> scenarios, int repetitions, long seed, Runnable onRepetitionDone) {
        if (repetitions < 2) {
            throw new IllegalArgumentException("A standard error needs at least 2 repetitions, but got " + repetitions);
        }
        List<Tally> tallies =
                scenarios.stream().map(scenario -> new Tally(scenario, MAX_K)).toList();
        List<SplittableRandom> generators = Stream.generate(new SplittableRandom(seed)::split)
                .limit(repetitions)
                .toList();
        for (int from = 0; from < repetitions; from += BATCH) {
            int to = Math.min(from + BATCH, repetitions);
            generators.subList(from, to).parallelStream()
                    .map(random -> repetition(scenarios, draws(random)))
                    .forEachOrdered(trials -> {
                        for (int scenario = 0; scenario < trials.size(); scenario++) {
                            tallies.get(scenario).add(trials.get(scenario));
                        }
                        onRepetitionDone.run();
                    });
        }
        return tallies.parallelStream().map(tally -> tally.recovery(truth)).toList();
    }

    private List<Tally.Trial> repetition(List<Scenario> scenarios, List<Draw> draws) {
        return scenarios.stream()
                .map(scenario -> trial(scenario, scenario.centring().apply(sample(scenario, draws))))
                .toList();
    }

    private Tally.Trial trial(Scenario scenario, Sample sample) {
        return new Tally.Trial(
                ESTIMATOR.with(whitening).fit(sample).direction().curve(),
                scenario.taus().stream()
                        .map(tau -> Curve.sharing(
                                Fepls.withPower(tau).with(whitening).cosines(sample, MAX_K, truth)))
                        .toList());
    }

    private List<Draw> draws(SplittableRandom random) {
        return Stream.generate(() -> new Draw(random.nextDouble(0x1p-53, 1), noise.path(random)))
                .limit(SAMPLE_SIZE)
                .toList();
    }

    private Sample sample(Scenario scenario, List<Draw> draws) {
        return new Sample(
                grid,
                draws.stream()
                        .map(draw -> scenario.observation(draw.survival(), index, draw.path()))
                        .toList());
    }
}
