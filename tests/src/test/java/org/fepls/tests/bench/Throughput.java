package org.fepls.tests.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.fepls.schemas.Topic;
import org.fepls.schemas.TopicNames;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Deployment;

/** Records a second through the whole topology, beside an application that only decodes them. */
final class Throughput {
    static final int COMMIT_MILLIS = 1000;

    /** A round ends by waiting up to a second for each stage's commit, so it must last many seconds. */
    private static final int SYMBOL_DAYS_PER_ROUND = 16_000;

    /** On shared cores one round's ratio can be a tenth off the next one's. */
    private static final int ROUNDS = 5;

    private final Load load;
    private final Cluster baselineCluster;
    private final Child baseline;

    private record Rates(double ours, double baseline) {}

    private Throughput(Rig rig, int symbols) throws IOException {
        load = rig.load("ours.", symbols);
        baselineCluster = rig.cluster(new TopicNames("baseline.", "ours."));
        rig.product(load.cluster(), load.symbols(), COMMIT_MILLIS);
        baseline = rig.baseline(baselineCluster, Baseline.Kind.DECODE, COMMIT_MILLIS);
    }

    /** Returns our rate over the baseline's. */
    static double ratio(Rig rig, int realSymbols) throws Exception {
        int symbols = rig.size(realSymbols, 5);
        int days = rig.size(SYMBOL_DAYS_PER_ROUND / symbols, 2);
        Throughput race = new Throughput(rig, symbols);
        // Untimed, for the compiler and the sample cache.
        var unused = race.round(Math.max(2, days / 2));
        double ratio = rig.median(ROUNDS, () -> {
            Rates rates = race.round(days);
            Rig.note(
                    "  %,.0f records a second, beside %,.0f: %.2f",
                    rates.ours(), rates.baseline(), rates.ours() / rates.baseline());
            return rates.ours() / rates.baseline();
        });
        assertThat(Deployment.read(race.load.cluster(), Topic.FORECASTS))
                .as("pairs that were forecast")
                .hasSize(symbols);
        assertThat(Deployment.rejections(race.load.cluster())).isEmpty();
        return ratio;
    }

    /** The two read the same topic, one straight after the other, so that both meet the machine in the same state. */
    private Rates round(int days) throws IOException {
        double records = 1440.0 * load.symbols().size() * days;
        baseline.tell(Baseline.PAUSE);
        Stopwatch stopwatch = new Stopwatch(load, days);
        double ourSeconds = stopwatch.seconds(load.cluster(), load::release);
        double baselineSeconds = stopwatch.seconds(baselineCluster, () -> baseline.tell(Baseline.RESUME));
        return new Rates(records / ourSeconds, records / baselineSeconds);
    }
}
