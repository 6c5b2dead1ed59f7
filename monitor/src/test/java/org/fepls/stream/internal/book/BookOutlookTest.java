package org.fepls.stream.internal.book;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fepls.stream.Markets.at;

import java.util.List;
import org.fepls.avro.LossForecast;
import org.fepls.avro.Outlook;
import org.fepls.stream.internal.PathMinute;
import org.junit.jupiter.api.Test;

class BookOutlookTest {
    private static final int DAY = 12;
    private static final List<PathMinute> CALM = Desk.walk(1, DAY + 1);

    @Test
    void shouldShrinkWithTheDayThatIsLeftAndFollowATrade() {
        Desk held = new Desk().hold("desk", Desk.value("A", 1000)).send("A", CALM);
        Desk doubled = new Desk()
                .hold("desk", Desk.value("A", 1000))
                .trade("desk", at(DAY, 1080), Desk.value("A", 2000))
                .send("A", CALM);

        double opening = held.last(LossForecast.class).getBounds().get(0).getValueAtRisk();
        assertThat(bound(held, 5) / opening).isBetween(0.95, 1.05);
        assertThat(bound(held, 1080) / opening).isBetween(0.4, 0.6);
        assertThat(bound(doubled, 1080)).isEqualTo(bound(held, 1080));
        assertThat(bound(doubled, 1085) / bound(held, 1085)).isCloseTo(2, within(0.05));
    }

    @Test
    void shouldWidenAfterALeapUnlessThatIsTakenBack() {
        List<PathMinute> leapt = Desk.moved(CALM, at(DAY, 600), -0.05, null);
        List<PathMinute> misprinted = Desk.moved(leapt, at(DAY, 604), 0.05, at(DAY, 600));

        double calm = boundAtNoon(CALM);
        assertThat(boundAtNoon(leapt)).isGreaterThan(1.5 * calm);
        assertThat(boundAtNoon(misprinted) / calm).isBetween(0.8, 1.2);
    }

    private static double boundAtNoon(List<PathMinute> bars) {
        return bound(new Desk().hold("desk", Desk.value("A", 1000)).send("A", bars), 720);
    }

    private static double bound(Desk desk, int minute) {
        return desk.all(Outlook.class).stream()
                .filter(outlook -> outlook.getFrom().equals(at(DAY, minute)))
                .findFirst()
                .orElseThrow()
                .getBounds()
                .get(0)
                .getValueAtRisk();
    }
}
