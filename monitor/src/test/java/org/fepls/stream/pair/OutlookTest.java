package org.fepls.stream.pair;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fepls.stream.Markets.at;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.Bound;
import org.fepls.avro.Breach;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outlook;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.Harness;
import org.fepls.stream.Markets;
import org.fepls.stream.Measures;
import org.fepls.stream.Monitor;
import org.fepls.stream.MonitorListener;
import org.fepls.stream.Rules;
import org.fepls.stream.day.OutlookScope;
import org.junit.jupiter.api.Test;

class OutlookTest {
    private static final int WARM_DAYS = 8;

    @Test
    void shouldBoundBothHorizonsAtEveryFifthMinuteFromThePriceThen() {
        List<MinuteReturn> minutes = walk("A", 1, WARM_DAYS + 1);
        Harness run = new Harness(rules(OutlookScope.ALL)).send(minutes);

        List<Instant> moments = IntStream.range(0, 288)
                .mapToObj(step -> at(WARM_DAYS, 5 * step))
                .toList();
        for (String horizon : List.of("hour", "day")) {
            for (String measure : List.of("fall", "rise")) {
                assertThat(run.all(Topic.OUTLOOKS))
                        .filteredOn(outlook -> outlook.getHorizon().equals(horizon)
                                && outlook.getMeasure().equals(measure))
                        .extracting(Outlook::getFrom)
                        .doesNotHaveDuplicates()
                        .containsSequence(moments);
            }
        }
        Outlook hour = fall(run, "hour", at(WARM_DAYS, 1415));
        assertThat(hour.getUntil()).isEqualTo(at(WARM_DAYS + 1, 35));
        assertThat(hour.getPrice())
                .isEqualTo(minutes.get(WARM_DAYS * 1440 + 1414).getClose());
        assertThat(hour.getBounds()).extracting(Bound::getLevel).containsExactly(0.99, 0.995, 0.999);
    }

    @Test
    void shouldAgreeWithThePeriodsOwnForecastAtItsStart() {
        Harness run = new Harness(rules(OutlookScope.ALL)).send(walk("A", 1, WARM_DAYS + 1));

        Instant midnight = at(WARM_DAYS, 0);
        Instant noon = at(WARM_DAYS, 720);
        assertThat(lowest(fall(run, "day", midnight)) / forecast(run, Measure.FALL, midnight))
                .isCloseTo(1, within(1e-6));
        assertThat(lowest(fall(run, "hour", noon)) / forecast(run, Measure.HOUR_FALL, noon))
                .isCloseTo(1, within(0.1));
        assertThat(lowest(fall(run, "day", at(WARM_DAYS, 1080))) / forecast(run, Measure.FALL, midnight))
                .as("with a quarter of the day left")
                .isBetween(0.4, 0.6);
    }

    @Test
    void shouldWidenAfterTwoWildHoursAndSeeNoneThatStartAtTheMomentOrLater() {
        List<MinuteReturn> calm = walk("A", 1, WARM_DAYS + 1);
        Instant wildFrom = at(WARM_DAYS, 725);
        Harness usual = new Harness(rules(OutlookScope.ALL)).send(calm);
        Harness wild = new Harness(rules(OutlookScope.ALL))
                .send(calm.stream()
                        .map(bar -> bar.getMinute().isBefore(wildFrom)
                                ? bar
                                : new MinuteReturn("A", bar.getMinute(), 5 * bar.getLogReturn()))
                        .toList());

        assertThat(upTo(wild, wildFrom)).isNotEmpty().isEqualTo(upTo(usual, wildFrom));
        for (String horizon : List.of("hour", "day")) {
            Instant later = at(WARM_DAYS, 845);
            assertThat(lowest(fall(wild, horizon, later))).isGreaterThan(1.2 * lowest(fall(usual, horizon, later)));
        }
    }

    @Test
    void shouldAllowForAReleaseOnlyWhileItLiesWithinTheNext60Minutes() {
        Instant release = at(WARM_DAYS, 750);
        Rules plain = rules(OutlookScope.ALL);
        Measures measures = plain.measures();
        NewsCalendar news = (symbol, from, until) ->
                !release.isBefore(from) && release.isBefore(until) ? List.of("CPI") : List.of();
        Rules withNews = plain.with(new Measures(
                measures.monitored(), measures.hourLevels(), 5, news, measures.priors(), OutlookScope.ALL));
        Harness without = new Harness(plain).send(walk("A", 1, WARM_DAYS + 1));
        Harness with = new Harness(withNews).send(walk("A", 1, WARM_DAYS + 1));

        IntToDoubleFunction ratio = minute -> lowest(fall(with, "hour", at(WARM_DAYS, minute)))
                / lowest(fall(without, "hour", at(WARM_DAYS, minute)));
        assertThat(ratio.applyAsDouble(690)).isOne();
        assertThat(ratio.applyAsDouble(695)).isGreaterThan(1.5);
        assertThat(ratio.applyAsDouble(750)).isGreaterThan(1.5);
        assertThat(ratio.applyAsDouble(755)).isLessThan(1.05);
    }

    @Test
    void shouldEndWithTheTradingHoursAndMakeUpForMissingBars() {
        List<Outlook> heard = new ArrayList<>();
        Monitor monitor = Monitor.builder()
                .measures(Measure.HOUR_FALL)
                .hours("UTC 09:30-16:00")
                .outlooks(OutlookScope.ALL)
                .build(addingTo(heard));

        for (MinuteReturn bar : walk("A", 1, WARM_DAYS + 1)) {
            long minute = bar.getMinute().getEpochSecond() / 60 % 1440;
            if (minute >= 570 && minute < 960 && (minute < 700 || minute > 730)) {
                monitor.accept(bar);
            }
        }

        List<Outlook> lastDay = heard.subList(heard.size() - 78, heard.size());
        assertThat(lastDay)
                .extracting(Outlook::getFrom)
                .isEqualTo(IntStream.range(0, 78)
                        .mapToObj(step -> at(WARM_DAYS, 570 + 5 * step))
                        .toList());
        assertThat(lastDay.get(77).getUntil()).isEqualTo(at(WARM_DAYS, 960));
        assertThat(lowest(lastDay.get(77))).isLessThan(0.5 * lowest(lastDay.get(60)));
    }

    @Test
    void shouldNotDependOnHowSymbolsInterleaveNorOnRestarts() {
        Rules rules = rules(OutlookScope.ALL, "A~B", "A~A~B");
        List<MinuteReturn> response = Markets.busyMinutes("A", 1, 20);
        List<MinuteReturn> covariate = Markets.busyMinutes("B", 2, 20);
        Harness inStep = new Harness(rules)
                .send(Stream.concat(response.stream(), covariate.stream())
                        .sorted(Comparator.comparing(MinuteReturn::getMinute))
                        .toList());
        Harness heldBack = new Harness(rules);

        for (MinuteReturn minute :
                Stream.concat(response.stream(), covariate.stream()).toList()) {
            heldBack.send(List.of(minute)).restart();
        }

        assertThat(inStep.all(Topic.OUTLOOKS)).extracting(Outlook::getHorizon).contains("hour", "day");
        assertThat(sorted(heldBack)).isEqualTo(sorted(inStep));
    }

    @Test
    void shouldChangeNoForecastAndLeaveHistoryAloneUnlessAsked() {
        Harness all = new Harness(rules(OutlookScope.ALL)).send(walk("A", 1, WARM_DAYS));
        Harness live = new Harness(rules(OutlookScope.LIVE)).send(walk("A", 1, WARM_DAYS));

        assertThat(live.all(Topic.OUTLOOKS)).isEmpty();
        for (Measure measure : List.of(Measure.FALL, Measure.HOUR_FALL)) {
            assertThat(all.all(Topic.FORECASTS.of(measure)))
                    .isNotEmpty()
                    .isEqualTo(live.all(Topic.FORECASTS.of(measure)));
        }
    }

    @Test
    void shouldTellALibrarysListenerOfTheMinutesThatAreLive() {
        List<Outlook> heard = new ArrayList<>();
        Monitor monitor = Monitor.builder().measures(Measure.FALL).build(addingTo(heard));
        Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);
        Duration shift = Duration.between(at(WARM_DAYS, 0), now);

        walk("A", 1, WARM_DAYS)
                .forEach(bar -> monitor.accept("A", bar.getMinute().plus(shift), bar.getLogReturn()));

        assertThat(heard).extracting(Outlook::getFrom).hasSizeBetween(4, 7).allMatch(now.minusSeconds(1801)::isBefore);
    }

    private static MonitorListener addingTo(List<Outlook> heard) {
        return new MonitorListener() {
            @Override
            public void onAlert(Breach alert) {}

            @Override
            public void onOutlook(Outlook outlook) {
                heard.add(outlook);
            }
        };
    }

    private static Rules rules(OutlookScope scope, String... pairs) {
        return Markets.rules(new CalibratedModel(), pairs)
                .with(Measures.of(Set.of(Measure.FALL, Measure.RISE, Measure.HOUR_FALL, Measure.HOUR_RISE)))
                .with(scope);
    }

    private static List<MinuteReturn> walk(String symbol, long seed, int days) {
        Random random = new Random(seed);
        List<MinuteReturn> minutes = new ArrayList<>();
        double close = 100;
        for (int minute = 0; minute < days * 1440; minute++) {
            double change = 1e-3 * random.nextGaussian();
            close *= Math.exp(change);
            minutes.add(new MinuteReturn(symbol, at(0, minute), change, null, close));
        }
        return minutes;
    }

    private static Outlook fall(Harness run, String horizon, Instant from) {
        return run.all(Topic.OUTLOOKS).stream()
                .filter(outlook -> outlook.getMeasure().equals("fall")
                        && outlook.getHorizon().equals(horizon)
                        && outlook.getFrom().equals(from))
                .findFirst()
                .orElseThrow();
    }

    private static double lowest(Outlook outlook) {
        return outlook.getBounds().get(0).getValueAtRisk();
    }

    private static double forecast(Harness run, Measure measure, Instant start) {
        return run.all(Topic.FORECASTS.of(measure)).stream()
                .filter(forecast -> forecast.getStart().equals(start))
                .findFirst()
                .orElseThrow()
                .getBounds()
                .get(0)
                .getValueAtRisk();
    }

    private static List<Outlook> upTo(Harness run, Instant time) {
        return run.all(Topic.OUTLOOKS).stream()
                .filter(outlook -> !outlook.getFrom().isAfter(time))
                .toList();
    }

    private static List<String> sorted(Harness run) {
        return run.all(Topic.OUTLOOKS).stream().map(Outlook::toString).sorted().toList();
    }
}
