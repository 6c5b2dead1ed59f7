package org.fepls.ingest;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.stream.Stream;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Position;
import org.fepls.ingest.minute.Lane;
import org.fepls.ingest.read.TopicHints;
import org.fepls.producer.file.Hints;
import org.fepls.producer.internal.splits.SplitFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MinutesTest {
    private static final String TRADE = "{'s':'$SYM','p':$PX,'T':$MS}";
    private static final List<Lane> LANES = List.of(new Lane("a", 0), new Lane("a", 1), new Lane("b", 0));

    private final Pipeline pipeline = new Pipeline(TopicHints.NONE);
    private final Instant start = Instant.ofEpochMilli(pipeline.nowMillis);

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5})
    void shouldGiveAFilesMinutesHoweverTheLanesAreReadAndRestarted(int seed, @TempDir Path folder) throws IOException {
        Random random = new Random(seed);
        List<Queue<Trade>> unread = Stream.<Queue<Trade>>generate(ArrayDeque::new)
                .limit(LANES.size())
                .toList();
        Trade.series().forEach(trade -> unread.get(random.nextInt(LANES.size())).add(trade));
        LANES.forEach(pipeline::exists);
        while (unread.stream().anyMatch(trades -> !trades.isEmpty())) {
            int lane = random.nextInt(LANES.size());
            for (int left = random.nextInt(120); left > 0 && !unread.get(lane).isEmpty(); left--) {
                pipeline.send(LANES.get(lane), null, unread.get(lane).remove().in(TRADE), 0);
            }
            pipeline.commit();
            if (random.nextBoolean()) {
                pipeline.restart();
            }
        }
        pipeline.idle(Pipeline.DELAY);

        assertThat(pipeline.rejected).isEmpty();
        assertThat(pipeline.minutes).isEqualTo(Trade.minutesOfFile(Trade.series(), folder));
        assertThat(pipeline.stored.keySet()).noneMatch(key -> key.startsWith("p"));
    }

    @Test
    void shouldCloseAMinuteByTheStampsWhileTheTopicIsNeverAtItsEnd() {
        trade(-600, "100");
        trade(-536, "101");
        assertThat(pipeline.minutes).isEmpty();

        trade(-535, "102");
        assertThat(closes()).containsExactly(100.0);
    }

    @Test
    void shouldCloseACrashThatAHaltFollowsByTheClock() {
        trade(-1, "100");
        trade(0, "80");
        pipeline.idle(Duration.ofSeconds(64));
        assertThat(closes()).containsExactly(100.0);

        pipeline.idle(Duration.ofSeconds(1));
        assertThat(closes()).containsExactly(100.0, 80.0);
    }

    @Test
    void shouldLetABarBeRevisedOnAnotherLaneUntilItClosesAndThenRejectIt() {
        String bar = "{'s':'A','c':%d,'t':" + start.minusSeconds(60).toEpochMilli() + "}";
        pipeline.send(LANES.get(0), null, bar.formatted(2), 2000);
        pipeline.commit();
        pipeline.send(LANES.get(1), null, bar.formatted(1), 1000);
        pipeline.idle(Pipeline.DELAY);
        pipeline.send(LANES.get(2), null, bar.formatted(3), 3000);
        pipeline.idle(Pipeline.DELAY);

        assertThat(closes()).containsExactly(2.0);
        assertThat(pipeline.rejected)
                .containsExactly("late: " + bar.formatted(3).replace('\'', '"'));
    }

    @Test
    void shouldCarryOnFromHistory() {
        pipeline.positions.put(Trade.SYMBOL, new Position(Trade.SYMBOL, start.minusSeconds(120), 50.0));
        trade(-100, "51");
        trade(-10, "100");
        pipeline.idle(Pipeline.DELAY);

        assertThat(pipeline.skipped).isOne();
        assertThat(pipeline.rejected).isEmpty();
        assertThat(pipeline.minutes).extracting(MinuteReturn::getLogReturn).containsExactly(StrictMath.log(2));
    }

    @Test
    void shouldNotBeShutOutByHistoryThatIsDatedAhead() {
        pipeline.positions.put(Trade.SYMBOL, new Position(Trade.SYMBOL, start.plusSeconds(86_400), 50.0));
        trade(-10, "100");
        pipeline.idle(Pipeline.DELAY);

        assertThat(closes()).containsExactly(100.0);
    }

    @Test
    void shouldTakeAListedSplitOut(@TempDir Path folder) throws IOException {
        Path list = Files.writeString(folder.resolve("splits.csv"), "time,symbol,ratio\n2024-03-31,BTCUSDT,4\n");
        pipeline.splits = SplitFile.read(list, Hints.ofSymbol(null), remark -> {});
        pipeline.restart();
        trade(-100_000, "100");
        trade(-10, "25");
        pipeline.idle(Pipeline.DELAY);

        assertThat(pipeline.minutes.get(1).getGapReturn()).isZero();
    }

    private void trade(int second, String price) {
        pipeline.send(LANES.get(0), null, new Trade(start.plusSeconds(second), new BigDecimal(price)).in(TRADE), 0);
        pipeline.commit();
    }

    private List<Double> closes() {
        return pipeline.minutes.stream().map(MinuteReturn::getClose).toList();
    }
}
