package org.fepls.estimator.internal;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefitScheduleTest {

    @ParameterizedTest
    @CsvSource({"50, true, 1, 1", "50, true, 3, 3", "100, false, 1, 5", "500, false, 1, 20", "500, false, 30, 30"})
    void shouldWaitLongerAsASampleOfDaysGrows(int sampleDays, boolean leansOnPrior, int leastDays, int cycleDays) {
        assertThat(RefitSchedule.ofDays(sampleDays, leansOnPrior, leastDays).cyclePeriods())
                .isEqualTo(cycleDays);
    }

    @ParameterizedTest
    @CsvSource({"700, true, 24", "2159, false, 120", "2160, false, 480"})
    void shouldWaitLongerAsHoursAreLearned(long hours, boolean leansOnPrior, int cycleHours) {
        assertThat(RefitSchedule.ofHours(hours, leansOnPrior).cyclePeriods()).isEqualTo(cycleHours);
    }

    /** An earlier release may have made the fit anywhere in a cycle. */
    @ParameterizedTest
    @CsvSource({"500, 519, false", "500, 520, true", "517, 519, false", "517, 520, true", "499, 503, true"})
    void shouldFallDueAtTheNextMultipleOfItsCycle(long fittedAt, long now, boolean isDue) {
        assertThat(new RefitSchedule(20).isDue(fittedAt, now)).isEqualTo(isDue);
    }
}
