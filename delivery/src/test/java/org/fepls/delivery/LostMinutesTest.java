package org.fepls.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fepls.avro.PairState;
import org.fepls.delivery.internal.event.LostMinutes;
import org.fepls.delivery.internal.event.Outage;
import org.junit.jupiter.api.Test;

class LostMinutesTest {
    private final LostMinutes lost = new LostMinutes();

    @Test
    void shouldTellOfTheFirstLossAtOnceAndSumUpTheRest() {
        report(7, "jump", "fall");
        lost.forgetUntold();
        report(7, "jump");
        assertThat(toldAfter(0)).isEmpty();

        report(8, "jump", "fall");
        assertThat(toldAfter(1)).singleElement().asString().contains("lost 1 minute,", "loss 8");

        report(9, "jump");
        report(12, "jump");
        report(9, "fall");
        report(12, "fall");
        assertThat(toldAfter(15)).singleElement().asString().contains("lost 1 minute,");
        assertThat(toldAfter(16)).singleElement().asString().contains("lost 4 minutes,", "loss 12");
        assertThat(toldAfter(31)).isEmpty();
    }

    @Test
    void shouldFollowACountThatHasStartedAfresh() {
        report(7, "jump");
        lost.forgetUntold();

        report(0, "jump");
        report(2, "jump");

        assertThat(toldAfter(0)).singleElement().asString().contains("lost 2 minutes,");
    }

    private void report(long count, String... measures) {
        for (String measure : measures) {
            lost.accept(Events.statusBuilder("A", PairState.MONITORING, 0)
                    .setMeasure(measure)
                    .setLostMinutes(count)
                    .setLastLoss("loss " + count)
                    .build());
        }
    }

    private List<String> toldAfter(int minutes) {
        return lost.current(Events.MINUTE.plusSeconds(60L * minutes)).stream()
                .map(Outage::text)
                .toList();
    }
}
