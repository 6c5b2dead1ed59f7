package org.fepls.estimator.internal.day;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.fepls.estimator.Curve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DayProfileTest {
    @ParameterizedTest
    @ValueSource(ints = {5, 10, 375, 1440})
    void shouldStartEvenAndLeaveSomethingEvenAfterTheDaysUsualEnd(int minutes) {
        DayProfile even = DayProfile.even(minutes);

        for (int minute = 0; minute < minutes; minute++) {
            assertThat(even.shareFrom(minute)).isCloseTo(1 - (double) minute / minutes, within(1e-6));
        }
        assertThat(even.shareFrom(minutes + 59)).isPositive();
    }

    @Test
    void shouldHaveTheOpeningGapBehindItAfterFiveMinutes() {
        // The gap has three times the variance of the day's 78 steps.
        Curve returns = Curve.constant(390, 0.0002);
        double gap = 0.001 * Math.sqrt(3 * 78);
        DayProfile profile = DayProfile.even(390);

        for (int day = 0; day < 300; day++) {
            profile = profile.after(returns, 0.078 + gap);
        }

        assertThat(profile.shareFrom(0)).isCloseTo(1, within(1e-4));
        assertThat(profile.shareFrom(5)).isCloseTo(0.25, within(0.01));
    }
}
