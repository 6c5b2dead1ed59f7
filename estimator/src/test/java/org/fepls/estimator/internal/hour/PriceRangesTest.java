package org.fepls.estimator.internal.hour;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fepls.estimator.Curve;
import org.junit.jupiter.api.Test;

class PriceRangesTest {
    @Test
    void shouldStandAtTheHighOfAShortRangeAndNearTheLowOfALongOne() {
        Curve crash = Curve.constant(100, -1e-3);
        Curve creepUp = Curve.constant(600, 1e-5);

        assertThat(PriceRanges.NONE.after(crash).places()).hasSize(6).containsOnly(-1);
        double[] places = PriceRanges.NONE.after(crash).after(creepUp).places();
        assertThat(places[0]).isEqualTo(1);
        assertThat(places[5]).isBetween(-0.9, -0.85);
    }

    @Test
    void shouldNotDependOnHowTheMinutesAreCutNorOnAWrongPrice() {
        Curve first = Curve.of(1e-3, -3e-3, 1e-3);
        Curve second = Curve.of(2e-4, 0);

        assertThat(PriceRanges.NONE.after(first).after(Curve.of(2e-4, 2.3)))
                .isEqualTo(PriceRanges.NONE.after(Curve.joined(List.of(first, second))));
    }
}
