package org.fepls.stream.internal.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.fepls.stream.Markets.at;
import static org.fepls.stream.internal.book.Desk.between;
import static org.fepls.stream.internal.book.Desk.quantity;

import java.time.Instant;
import java.util.List;
import org.fepls.avro.BookStatus;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.Split;
import org.fepls.stream.internal.PathMinute;
import org.junit.jupiter.api.Test;

/** A share that splits 4 for 1 at the start of day 8, and first trades at 10:00. */
class BookSplitTest {
    private static final Instant SPLIT = at(8, 0);
    private static final Instant OPEN = at(8, 600);
    private static final List<PathMinute> WALK = Desk.walk(1, 11);
    private static final List<PathMinute> BEFORE = between(WALK, Instant.MIN, at(7, 1200));
    private static final List<PathMinute> WHOLE = between(WALK, at(7, 1200), at(10, 1200)).stream()
            .map(bar -> new PathMinute(
                    bar.minute().plusSeconds(60 * 840), bar.change(), bar.close(), bar.receivedAt(), null))
            .toList();
    private static final List<PathMinute> QUARTERED = WHOLE.stream()
            .map(bar -> new PathMinute(
                    bar.minute(),
                    bar.change(),
                    bar.close() / 4,
                    bar.receivedAt(),
                    null,
                    bar.minute().equals(OPEN) ? new Split(SPLIT, 4.0) : null))
            .toList();

    @Test
    void shouldMoveNoMoneyAndKeepTheNewQuantityOverARestart() {
        Desk desk = new Desk().hold("desk", quantity("A", 5)).send("A", BEFORE).send("A", QUARTERED.subList(0, 1));
        desk.restart();
        desk.send("A", QUARTERED.subList(1, QUARTERED.size()));

        assertThat(desk.all(LossOutcome.class))
                .hasSizeGreaterThan(2)
                .isEqualTo(unsplit().all(LossOutcome.class));
        assertThat(desk.status().getHoldings()).containsExactly(quantity("A", 20));
    }

    @Test
    void shouldTakeARowOfTheSplitsDateAsNewShares() {
        Desk desk = new Desk()
                .hold("desk", quantity("A", 5))
                .trade("desk", SPLIT, quantity("A", 20))
                .send("A", BEFORE)
                .send("A", QUARTERED);

        assertThat(desk.all(LossOutcome.class)).isEqualTo(unsplit().all(LossOutcome.class));
    }

    @Test
    void shouldNotSplitAQuantityAgainThatWasGivenLiveAheadOfTheOpen() {
        Desk desk = new Desk()
                .hold("desk", quantity("A", 5))
                .send("A", BEFORE)
                .trade("desk", at(8, 500), quantity("A", 20))
                .send(new BookInput.TimeOut("A", at(8, 599)));
        desk.restart();
        desk.send("A", between(QUARTERED, OPEN, at(8, 900)));
        Desk whole =
                new Desk().hold("desk", quantity("A", 5)).send("A", BEFORE).send("A", between(WHOLE, OPEN, at(8, 900)));

        assertThat(desk.status().getHoldings()).containsExactly(quantity("A", 20));
        assertThat(desk.last(BookStatus.class).getProfit())
                .isCloseTo(whole.status().getProfit(), withinPercentage(1e-6));
    }

    @Test
    void shouldNameASplitThatNobodyListedInItsAlert() {
        Desk desk = new Desk()
                .hold("desk", quantity("A", 5))
                .send("A", BEFORE)
                .send("A", Desk.moved(WHOLE, OPEN, -Math.log(4), null));

        assertThat(desk.all(LossBreach.class))
                .filteredOn(alert -> alert.getMinute().equals(OPEN))
                .isNotEmpty()
                .allMatch(alert -> alert.getLikelySplits().equals(List.of("A")));
        assertThat(desk.status().getHoldings()).containsExactly(quantity("A", 5));
    }

    private static Desk unsplit() {
        return new Desk().hold("desk", quantity("A", 5)).send("A", BEFORE).send("A", WHOLE);
    }
}
