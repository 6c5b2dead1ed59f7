package org.fepls.stream;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.assertj.core.data.Percentage;
import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.estimator.model.PaperModel;
import org.fepls.schemas.Measure;
import org.fepls.stream.day.RejectReason;
import org.fepls.stream.state.IncompatibleStateException;
import org.junit.jupiter.api.Test;

class MonitorTest {
    private static final Rules RULES =
            Markets.rules(new CalibratedModel(), "A", "A~B").with(Measures.of(EnumSet.allOf(Measure.class)));

    private final List<MinuteReturn> minutes = Stream.of("A", "B")
            .flatMap(symbol -> Markets.busyMinutes(symbol, symbol.hashCode(), 45).stream())
            .sorted(Comparator.comparing(MinuteReturn::getMinute))
            .toList();

    private static final class Recorder implements MonitorListener {
        final List<Object> results = new ArrayList<>();
        final List<RejectReason> rejections = new ArrayList<>();

        List<Outcome> outcomes() {
            return results.stream()
                    .filter(Outcome.class::isInstance)
                    .map(Outcome.class::cast)
                    .toList();
        }

        @Override
        public void onAlert(Breach alert) {
            results.add(alert.getId());
        }

        @Override
        public void onForecast(Forecast forecast) {
            results.add(forecast);
        }

        @Override
        public void onOutcome(Outcome outcome) {
            results.add(outcome);
        }

        @Override
        public void onRejected(RejectReason reason, String detail) {
            rejections.add(reason);
        }
    }

    @Test
    void shouldCarryOnFromWhatItSavedAsIfNeverStopped() throws IOException {
        Recorder whole = new Recorder();
        minutes.forEach(Monitor.builder().rules(RULES).build(whole)::accept);

        Recorder resumed = new Recorder();
        Monitor monitor = Monitor.builder().rules(RULES).build(resumed);
        for (int sent = 0; sent < minutes.size(); sent++) {
            monitor.accept(minutes.get(sent));
            if (sent % 97 == 0) {
                monitor = Monitor.builder().rules(RULES).restore(new ByteArrayInputStream(saved(monitor)), resumed);
            }
        }

        assertThat(resumed.results).hasAtLeastOneElementOfType(String.class).isEqualTo(whole.results);
    }

    /** Release 0.2.0 timed the hours' refits by the pair's name, so their bounds are the next test's matter. */
    @Test
    void shouldCarryOnFromFormatTwoAsIfNeverStopped() throws IOException {
        Recorder resumed = new Recorder();
        Recorder whole = carryOn("monitor-format-2.gz", RULES, minutes, 2200, resumed);

        Predicate<Object> isOfDay = result -> !result.toString().contains("hour-");
        assertThat(resumed.results)
                .filteredOn(isOfDay)
                .hasAtLeastOneElementOfType(Outcome.class)
                .isEqualTo(whole.results.stream().filter(isOfDay).toList());
        assertThat(resumed.outcomes()).zipSatisfy(whole.outcomes(), (actual, expected) -> {
            assertThat(actual.getStart()).isEqualTo(expected.getStart());
            assertThat(actual.getRealized()).isEqualTo(expected.getRealized());
        });
    }

    /** Under this name that release refitted when we do. */
    @Test
    void shouldCarryTheHoursOnFromFormatTwoAsIfNeverStopped() throws IOException {
        Rules hours = Markets.rules(new CalibratedModel()).with(Measures.of(Set.of(Measure.HOUR_JUMP)));
        Recorder resumed = new Recorder();
        Recorder whole =
                carryOn("monitor-format-2-hours.gz", hours, Markets.busyMinutes("ABUBTUBE", 1, 45), 1000, resumed);

        assertThat(resumed.outcomes())
                .isNotEmpty()
                .zipSatisfy(
                        whole.outcomes(),
                        (actual, expected) -> assertThat(
                                        actual.getBounds().get(0).getValueAtRisk())
                                .isCloseTo(
                                        expected.getBounds().get(0).getValueAtRisk(), Percentage.withPercentage(1e-6)));
    }

    /** That release followed no ranges, so its hours count as in their middle until they leave the sample. */
    @Test
    void shouldTakeUpTheRangesOfTheHoursFallFromFormatTwo() throws IOException {
        List<MinuteReturn> year = Stream.of("A", "B")
                .flatMap(symbol -> Markets.busyMinutes(symbol, symbol.hashCode(), 365).stream())
                .sorted(Comparator.comparing(MinuteReturn::getMinute))
                .toList();
        Recorder resumed = new Recorder();
        Recorder whole = carryOn("monitor-format-2.gz", RULES, year, 2200, resumed);

        Function<Recorder, Double> latestBound = recorder -> recorder.outcomes().stream()
                .filter(hour -> hour.getMeasure().equals("hour-fall"))
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .getBounds()
                .get(0)
                .getValueAtRisk();
        assertThat(resumed.outcomes()).hasSameSizeAs(whole.outcomes());
        assertThat(latestBound.apply(resumed)).isCloseTo(latestBound.apply(whole), Percentage.withPercentage(5));
    }

    /** The file ends in mid-hour, and is never written again. Returns what a monitor that never stopped gives after it. */
    private static Recorder carryOn(
            String file, Rules rules, List<MinuteReturn> all, int savedMinutes, Recorder resumed) throws IOException {
        Recorder whole = new Recorder();
        Monitor neverStopped = Monitor.builder().rules(rules).build(whole);
        all.subList(0, savedMinutes).forEach(neverStopped::accept);
        whole.results.clear();
        try (InputStream saved = Files.newInputStream(Path.of("src/test/resources", file))) {
            Monitor restored = Monitor.builder().rules(rules).restore(saved, resumed);
            all.subList(savedMinutes, all.size()).forEach(minute -> {
                neverStopped.accept(minute);
                restored.accept(minute);
            });
        }
        return whole;
    }

    @Test
    void shouldRefuseTheStateOfAnotherModel() throws IOException {
        byte[] saved =
                saved(Monitor.builder().rules(Markets.rules(new PaperModel())).build(new Recorder()));

        assertThatThrownBy(() -> Monitor.builder().restore(new ByteArrayInputStream(saved), new Recorder()))
                .isInstanceOf(IncompatibleStateException.class)
                .hasMessageContaining("paper");
    }

    @Test
    void shouldRefuseAStateThatIsCutShort() throws IOException {
        byte[] saved = saved(Monitor.builder().build(new Recorder()));

        assertThatThrownBy(() ->
                        Monitor.builder().restore(new ByteArrayInputStream(saved, 0, saved.length - 1), new Recorder()))
                .isInstanceOf(IOException.class);
    }

    @Test
    void shouldRejectWhatTheStreamRejects() {
        Recorder recorder = new Recorder();
        Monitor monitor = Monitor.builder().measures(Measure.JUMP).build(recorder);

        monitor.accept("A~B", Markets.START, 0.01);
        monitor.accept("A", Markets.START, Double.NaN);

        assertThat(recorder.rejections).containsExactly(RejectReason.BAD_SYMBOL, RejectReason.NOT_FINITE);
    }

    private static byte[] saved(Monitor monitor) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        monitor.save(bytes);
        return bytes.toByteArray();
    }
}
