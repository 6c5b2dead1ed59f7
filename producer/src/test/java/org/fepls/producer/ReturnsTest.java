package org.fepls.producer;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Position;
import org.junit.jupiter.api.Test;

class ReturnsTest {
    private static final Instant START = Instant.parse("2021-03-01T00:00:00Z");

    private final Returns returns = new Returns();

    @Test
    void shouldSendAHeartbeatForTheFirstBarAndAfterAGapOfOverAnHour() {
        assertThat(returns.next(bar(0, 100)).getLogReturn()).isNull();
        assertThat(returns.next(bar(60, 200)).getLogReturn()).isEqualTo(StrictMath.log(2));
        assertThat(returns.next(bar(121, 300)).getLogReturn()).isNull();
    }

    @Test
    void shouldGiveEachMinuteItsCloseWhetherItIsAReturnOrAHeartbeat() {
        assertThat(Stream.of(bar(0, 100), bar(1, 200), bar(500, 300)).map(returns::next))
                .extracting(MinuteReturn::getClose)
                .containsExactly(100.0, 200.0, 300.0);
    }

    @Test
    void shouldGiveNoCloseForASourceOfReturns() {
        assertThat(returns.next(Bar.ofReturn("A", START, 0.01)).getClose()).isNull();
        assertThat(returns.next(Bar.ofReturn("A", START.plusSeconds(60), 0.02)))
                .isEqualTo(new MinuteReturn("A", START.plusSeconds(60), 0.02, null, null));
    }

    @Test
    void shouldCarryOnFromAPositionWithTheReturnAcrossTheSeam() {
        returns.resumeFrom(new Position("A", bar(5, 1).minute(), 100.0));

        assertThat(returns.next(bar(5, 100))).isNull();
        assertThat(returns.next(bar(6, 50)).getLogReturn()).isEqualTo(StrictMath.log(0.5));
    }

    @Test
    void shouldNotLetOneStrayStampMakeLaterBarsLookOld() {
        returns.next(bar(0, 100));
        returns.next(bar(5_000_000, 7));

        assertThat(returns.position("A").orElseThrow().getMinute()).isEqualTo(START);
        assertThat(returns.next(bar(1, 200)).getLogReturn()).isEqualTo(StrictMath.log(2));
    }

    @Test
    void shouldCarryTheChangeOverAGapOnItsHeartbeatAlone() {
        assertThat(returns.next(bar(0, 100)).getGapReturn()).isNull();
        assertThat(returns.next(bar(60, 200)).getGapReturn()).isNull();
        assertThat(returns.next(bar(121, 300)).getGapReturn()).isEqualTo(StrictMath.log(1.5));
    }

    @Test
    void shouldCarryTheChangeOverAGapAcrossARestart() {
        returns.next(bar(0, 100));

        assertThat(restarted().next(bar(1000, 50)).getGapReturn()).isEqualTo(StrictMath.log(0.5));
    }

    @Test
    void shouldMeasureAGapFromTheBarBeforeAStrayStamp() {
        returns.next(bar(0, 100));
        returns.next(bar(5_000_000, 7));

        assertThat(restarted().next(bar(1000, 200)).getGapReturn()).isEqualTo(StrictMath.log(2));
        assertThat(returns.next(bar(1000, 200)).getGapReturn()).isEqualTo(StrictMath.log(2));
    }

    @Test
    void shouldCountTheChangeOverALeapOnceWhateverFollowsARestart() {
        returns.next(bar(0, 100));
        assertThat(returns.next(bar(30_000, 200)).getGapReturn()).isEqualTo(StrictMath.log(2));

        assertThat(restarted().next(bar(30_000, 200))).isNull();
        assertThat(restarted().next(bar(29_990, 200)).getGapReturn()).isNull();
        assertThat(restarted().next(bar(30_001, 300)))
                .isEqualTo(new MinuteReturn("A", bar(30_001, 300).minute(), StrictMath.log(1.5), null, 300.0));
    }

    @Test
    void shouldTakeAGivenReturnAfterAGapAsTheChangeOverIt() {
        returns.next(Bar.ofReturn("A", START, 0.01));

        MinuteReturn opening = returns.next(Bar.ofReturn("A", START.plusSeconds(86_400), -0.06));

        assertThat(opening.getLogReturn()).isNull();
        assertThat(opening.getGapReturn()).isEqualTo(-0.06);
        assertThat(returns.next(bar(5_000, 100)).getGapReturn()).isNull();
    }

    private Returns restarted() {
        Returns later = new Returns();
        later.resumeFrom(returns.position("A").orElseThrow());
        return later;
    }

    @Test
    void shouldMergeSourcesInTimeOrder() {
        MergedBars merged =
                new MergedBars(List.of(source(bar(0, 1), bar(3, 4)), source(bar(1, 2), bar(2, 3), bar(3, 5))));

        assertThat(Stream.generate(merged::next).takeWhile(Objects::nonNull).map(Bar::close))
                .containsExactly(1.0, 2.0, 3.0, 4.0, 5.0);
    }

    private static BarSource source(Bar... bars) {
        return new ArrayDeque<>(List.of(bars))::poll;
    }

    private static Bar bar(int minute, double close) {
        return new Bar("A", START.plus(Duration.ofMinutes(minute)), close);
    }
}
