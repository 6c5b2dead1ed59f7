package org.fepls.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.fepls.avro.Breach;
import org.fepls.avro.Contribution;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.StalePrice;
import org.fepls.avro.Withdrawal;
import org.fepls.schemas.Measure;
import org.junit.jupiter.api.Test;

class MonitorBooksTest implements MonitorListener {
    private static final Holdings BOOK = new Holdings(
            "desk",
            List.of(new Holding("A", null, 1000.0, 1.0, null), new Holding("B", null, -500.0, 1.0, null)),
            null,
            false);

    private final List<LossOutcome> outcomes = new ArrayList<>();
    private final List<LossForecast> forecasts = new ArrayList<>();
    private final List<LossBreach> alerts = new ArrayList<>();
    private final List<String> withdrawnIds = new ArrayList<>();

    @Test
    void shouldCarryBooksOnFromASavedMonitor() throws IOException {
        Monitor whole = monitor();
        send(whole, 0, 12);
        List<LossOutcome> expected = List.copyOf(outcomes);
        outcomes.clear();

        Monitor first = monitor();
        send(first, 0, 8);
        ByteArrayOutputStream saved = new ByteArrayOutputStream();
        first.save(saved);
        send(
                Monitor.builder().measures(Measure.JUMP).restore(new ByteArrayInputStream(saved.toByteArray()), this),
                8,
                12);

        assertThat(outcomes).hasSizeGreaterThan(5).isEqualTo(expected);
    }

    @Test
    void shouldAlertWithoutAShutSymbolWhenToldToGoOn() {
        Monitor monitor = monitor();
        send(monitor, 0, 8);
        monitor.accept("A", Markets.at(8, 0), -0.2);
        assertThat(alerts).noneMatch(alert -> alert.getDay().equals(Markets.date(8)));

        monitor.valueBooksUntil(Markets.at(8, 0));

        assertThat(alerts.get(alerts.size() - 1).getStale()).containsExactly(new StalePrice("B", Markets.at(7, 1439)));
    }

    @Test
    void shouldWithdrawTheAlertsOfAPrintThatTheDayStageShowsUp() {
        Monitor monitor = monitor();
        send(monitor, 0, 8);

        monitor.accept("A", Markets.at(8, 0), -0.2);
        monitor.accept("A", Markets.at(8, 1), 0.2);
        monitor.valueBooksUntil(Markets.at(8, 1));

        assertThat(withdrawnIds).contains("desk/loss/2021-03-09/0.95", "desk/loss/2021-03-09/0.995");
    }

    @Test
    void shouldForecastATradeInASymbolThatNoBookHeld() {
        Monitor monitor = monitor();
        send(monitor, 0, 8);

        monitor.hold(new Holdings("desk", List.of(new Holding("C", null, 7.0, 1.0, null)), null, true));

        assertThat(forecasts.get(forecasts.size() - 1).getContributions())
                .containsExactly(new Contribution("C", 7.0, 1.0));
    }

    @Test
    void shouldRefuseAnUnsoundHolding() {
        Holdings unsound = new Holdings("desk", List.of(new Holding("A", Double.NaN, null, 1.0, null)), null, false);

        assertThatThrownBy(() -> monitor().hold(unsound)).hasMessageContainingAll("desk", "of A", "must be a number");
    }

    @Override
    public void onAlert(Breach alert) {}

    @Override
    public void onWithdrawal(Withdrawal withdrawal) {
        withdrawnIds.addAll(withdrawal.getAlertIds());
    }

    @Override
    public void onLossAlert(LossBreach alert) {
        alerts.add(alert);
    }

    @Override
    public void onLossForecast(LossForecast forecast) {
        forecasts.add(forecast);
    }

    @Override
    public void onLossOutcome(LossOutcome outcome) {
        outcomes.add(outcome);
    }

    private Monitor monitor() {
        Monitor monitor = Monitor.builder().measures(Measure.JUMP).build(this);
        monitor.hold(BOOK);
        return monitor;
    }

    private static void send(Monitor monitor, int firstDay, int untilDay) {
        for (int day = firstDay; day < untilDay; day++) {
            SplittableRandom random = new SplittableRandom(day);
            for (int minute = 0; minute < 1440; minute++) {
                for (String symbol : List.of("A", "B", "C")) {
                    monitor.accept(symbol, Markets.at(day, minute), 5e-4 * random.nextGaussian());
                }
            }
        }
    }
}
