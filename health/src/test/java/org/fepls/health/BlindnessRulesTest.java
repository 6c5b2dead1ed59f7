package org.fepls.health;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.apache.kafka.common.TopicPartition;
import org.fepls.health.Blindness.Cause;
import org.fepls.schemas.internal.health.InputLoss;
import org.junit.jupiter.api.Test;

class BlindnessRulesTest {
    private static final TopicPartition INPUT = new TopicPartition("input", 0);

    private boolean holdsRecords = true;
    private final BlindnessRules rules =
            new BlindnessRules(Duration.ofSeconds(30), (partition, from, end) -> holdsRecords);

    @Test
    void shouldSayNothingOfAnAppThatIsAlwaysALittleBehind() {
        for (int second = 0; second < 100; second += 5) {
            assertThat(look(second, true, second, second + 20, second + 21)).isEmpty();
        }
    }

    @Test
    void shouldLetARestartPassButNotADeath() {
        assertThat(look(0, true, 5, 5, 5)).isEmpty();
        assertThat(look(10, false, 5, 5, 5)).isEmpty();
        assertThat(look(35, false, 5, 5, 5)).isEmpty();
        assertThat(look(40, false, 5, 9, 9)).containsExactly(Cause.STOPPED);
        assertThat(look(70, false, 5, 9, 9)).containsExactly(Cause.STOPPED);
        assertThat(look(75, true, 5, 9, 9)).containsExactly(Cause.BEHIND);
        assertThat(look(80, true, 9, 9, 9)).isEmpty();
    }

    @Test
    void shouldNotTakeTheLeavingsOfTransactionsForABacklog() {
        holdsRecords = false;
        look(0, true, 5, 9, 9);

        assertThat(look(60, true, 5, 9, 9)).isEmpty();
    }

    @Test
    void shouldTellAnOpenTransactionUntilItEnds() {
        assertThat(look(0, true, 5, 5, 6)).isEmpty();
        assertThat(look(30, true, 5, 5, 8)).containsExactly(Cause.BLOCKED);
        assertThat(look(35, true, 9, 9, 9)).isEmpty();
    }

    @Test
    void shouldTellASilentBrokerOnceItHasLastedAndKeepItsFirstTime() {
        assertThat(rules.unanswered(at(0), at(10))).isEmpty();
        List<Blindness> first = rules.unanswered(at(20), at(30));

        assertThat(first).extracting(Blindness::cause, Blindness::since).containsExactly(tuple(Cause.NO_BROKER, at(0)));
        assertThat(rules.unanswered(at(40), at(50))).isEqualTo(first);
        assertThat(look(55, true, 5, 5, 5)).isEmpty();
    }

    @Test
    void shouldShowANotedLossForAnHour() {
        List<InputLoss> losses = List.of(new InputLoss(INPUT, 7, at(0)));

        assertThat(rules.judge(new AppProgress(at(3599), true, Map.of(), losses)))
                .singleElement()
                .extracting(Blindness::text)
                .asString()
                .contains("7 records of input");
        assertThat(rules.judge(new AppProgress(at(3600), true, Map.of(), losses)))
                .isEmpty();
    }

    private List<Cause> look(int second, boolean hasInstances, long committed, long stableEnd, long end) {
        AppProgress.Offsets offsets = new AppProgress.Offsets(0, OptionalLong.of(committed), stableEnd, end);
        return rules.judge(new AppProgress(at(second), hasInstances, Map.of(INPUT, offsets), List.of())).stream()
                .map(Blindness::cause)
                .toList();
    }

    private static Instant at(int second) {
        return Instant.ofEpochSecond(second);
    }
}
