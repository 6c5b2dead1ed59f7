package org.fepls.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.MinuteReturn;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.stream.day.Arrival;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.day.Screening;
import org.fepls.stream.day.Session;
import org.fepls.stream.day.Silence;
import org.fepls.stream.day.TradingHours;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A live feed with outages, bad prints, wrong stamps and restarts, against a backtest of the same market. */
class DisturbedFeedTest {
    private static final int SEEDS = Integer.getInteger("fepls.seeds", 12);
    private static final int HISTORY_DAYS = 12;
    private static final int DAYS = 22;
    private static final Silence SILENCE = new Silence(Duration.ofMinutes(15));
    private static final List<String> ZONES = List.of("UTC", "America/New_York", "Asia/Kolkata", "Europe/London");

    private record Sent(MinuteReturn record, Instant at) {}

    static LongStream seeds() {
        return LongStream.rangeClosed(1, SEEDS);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void shouldGiveTheAlertsOutcomesAndBoundsOfAnUndisturbedRun(long seed) {
        Random random = new Random(new SplittableRandom(seed).nextLong());
        LocalTime opening = LocalTime.MIDNIGHT.plusMinutes(random.nextInt(1440));
        int minutes = random.nextInt(4) == 0 ? 1440 : 130 + random.nextInt(600);
        TradingHours hours = new TradingHours(
                ZoneId.of(ZONES.get(random.nextInt(ZONES.size()))), opening, opening.plusMinutes(minutes));
        List<MinuteReturn> market = market(hours, random);
        List<MinuteReturn> spoilt = new ArrayList<>(market);
        List<Instant> arrivals = arrivals(market, hours, random);
        List<Instant> prints = spoil(market, spoilt, hours, random);

        Harness undisturbed = new Harness(rules(hours)).send(market);
        Harness live = new Harness(rules(hours));
        play(
                IntStream.range(0, spoilt.size())
                        .mapToObj(index -> new Sent(spoilt.get(index), arrivals.get(index)))
                        .toList(),
                live,
                random);

        assertThat(live.all(Topic.WITHDRAWALS)).isNotEmpty();
        assertThat(undisturbed.all(Topic.BREACHES.of(Measure.FALL))).isNotEmpty();
        for (Measure measure : Measure.values()) {
            assertThat(live.all(Topic.BREACHES.of(measure)))
                    .extracting(Breach::getId)
                    .doesNotHaveDuplicates();
            assertThat(standingAlerts(live, measure)).isEqualTo(standingAlerts(undisturbed, measure));
            assertThat(live.all(Topic.FORECASTS.of(measure)))
                    .isNotEmpty()
                    .containsExactlyElementsOf(undisturbed.all(Topic.FORECASTS.of(measure)));
            assertThat(lastOutcomes(live, measure, prints)).isEqualTo(lastOutcomes(undisturbed, measure, prints));
        }
    }

    /**
     * Weekdays with a few bars before the open, and a crash on every other day. Some minutes do not move. No crash is in an
     * hour's last three bars, where it would be taken for a print unless another followed.
     */
    private static List<MinuteReturn> market(TradingHours hours, Random random) {
        List<MinuteReturn> bars = new ArrayList<>();
        for (int day = 0; day <= DAYS; day++) {
            Session session = hours.sessionOn(Markets.date(day));
            int length = day % 7 >= 5 ? 0 : day == DAYS ? 5 : session.lengthMinutes();
            int first = length == 0 || hours.slots() == 1440 ? 0 : -random.nextInt(4);
            int crash = day > HISTORY_DAYS && day % 2 == 0
                    ? 60 * random.nextInt(session.slots() / 60) + random.nextInt(57)
                    : Integer.MIN_VALUE;
            for (int minute = first; minute < length; minute++) {
                Instant start = session.start().plusSeconds(60L * minute);
                double move = minute == crash ? -0.04 : minute % 11 >= 8 ? 0 : 3e-4 * random.nextGaussian();
                bars.add(
                        minute == first
                                ? new MinuteReturn("A", start, null, move)
                                : new MinuteReturn("A", start, move));
            }
        }
        return bars;
    }

    /** History comes at once, and then each bar as it ends, but for outages of ten minutes to three days. */
    private static List<Instant> arrivals(List<MinuteReturn> market, TradingHours hours, Random random) {
        Instant backAt = hours.sessionOn(Markets.date(HISTORY_DAYS - 2)).start();
        List<Instant> arrivals = new ArrayList<>();
        for (MinuteReturn bar : market) {
            Instant due = bar.getMinute().plusSeconds(62);
            if (due.isAfter(backAt) && random.nextInt(hours.slots() / 2) == 0) {
                backAt = due.plusSeconds(60L * (10 + random.nextInt(random.nextBoolean() ? 300 : 3 * 1440)));
            }
            arrivals.add(due.isAfter(backAt) ? due : backAt);
        }
        return arrivals;
    }

    /**
     * Gives each session a wrong stamp, and now and then a bad print, whose minutes are returned. The market loses the
     * record that has the wrong stamp. A print stands on minutes that did not move, so that its repair is exact.
     */
    private static List<Instant> spoil(
            List<MinuteReturn> market, List<MinuteReturn> spoilt, TradingHours hours, Random random) {
        List<Instant> prints = new ArrayList<>();
        List<MinuteReturn> lost = new ArrayList<>();
        for (int index = 20; index < market.size() - 20; index++) {
            MinuteReturn bar = market.get(index);
            Session session = hours.sessionAt(bar.getMinute());
            int minute = session.minutesTo(bar.getMinute());
            if (minute % 11 == 8 && minute < session.lengthMinutes() - 3 && random.nextInt(hours.slots() / 22) == 0) {
                int undoing = index + 1 + random.nextInt(2);
                double error = (random.nextBoolean() ? 1 : -1) * (0.1 + random.nextDouble());
                if (isStill(market.subList(index, undoing + 1))) {
                    spoilt.set(index, new MinuteReturn("A", bar.getMinute(), error));
                    spoilt.set(
                            undoing, new MinuteReturn("A", market.get(undoing).getMinute(), -error));
                    prints.addAll(List.of(bar.getMinute(), market.get(undoing).getMinute()));
                }
            } else if (minute == 3 + 11 * Math.floorMod(session.date().hashCode() * 7, 10)) {
                int toEnd = session.lengthMinutes() - minute;
                int[] shifts = {
                    1,
                    2 + random.nextInt(toEnd - 2),
                    toEnd + random.nextInt(5),
                    1440 * (1 + random.nextInt(30)),
                    -2,
                    -1440
                };
                Instant stamp = bar.getMinute().plusSeconds(60L * shifts[random.nextInt(shifts.length)]);
                spoilt.set(index, new MinuteReturn("A", stamp, random.nextInt(3) == 0 ? null : bar.getLogReturn()));
                lost.add(bar);
            }
        }
        market.removeAll(Set.copyOf(lost));
        return prints;
    }

    private static boolean isStill(List<MinuteReturn> bars) {
        return bars.stream().allMatch(bar -> Objects.equals(bar.getLogReturn(), 0.0));
    }

    /** Looks at the clock as the stream app does: soon after each record, and then each minute. */
    private static void play(List<Sent> feed, Harness live, Random random) {
        Instant now = feed.get(0).at();
        for (Sent sent : feed) {
            for (now = now.plusSeconds(12); now.isBefore(sent.at()); now = now.plusSeconds(60)) {
                lookAtClock(live, now);
            }
            now = sent.at();
            live.step("A", days -> days.acceptWarily(Arrival.of(sent.record(), sent.at(), new byte[0])));
            if (random.nextInt(200) == 0) {
                live.restart();
            }
        }
    }

    private static void lookAtClock(Harness live, Instant now) {
        live.step("A", days -> {
            days.noteSilence(SILENCE, now);
            days.dueEndOfWait(now)
                    .or(() -> days.dueTimeOut(SILENCE, now))
                    .ifPresent(minute ->
                            days.acceptWarily(Arrival.of(new MinuteReturn("A", minute, null), now, new byte[0])
                                    .asTimeOut()));
        });
    }

    private static List<String> standingAlerts(Harness run, Measure measure) {
        List<String> withdrawn = run.all(Topic.WITHDRAWALS).stream()
                .flatMap(withdrawal -> withdrawal.getAlertIds().stream())
                .toList();
        return run.all(Topic.BREACHES.of(measure)).stream()
                .filter(alert -> !withdrawn.contains(alert.getId()))
                .map(alert -> alert.getId().replaceAll("/again\\d+$", "") + " at " + alert.getMinute())
                .toList();
    }

    /** A bad print stands in its period's outcome, so those periods are left out. */
    private static Map<Instant, Double> lastOutcomes(Harness run, Measure measure, List<Instant> prints) {
        Map<Instant, Double> realized = new TreeMap<>();
        run.all(Topic.OUTCOMES.of(measure)).forEach(outcome -> realized.put(outcome.getStart(), outcome.getRealized()));
        for (Forecast period : run.all(Topic.FORECASTS.of(measure))) {
            if (prints.stream()
                    .anyMatch(print -> !print.isBefore(period.getStart()) && print.isBefore(period.getEnd()))) {
                realized.remove(period.getStart());
            }
        }
        return realized;
    }

    private static Rules rules(TradingHours hours) {
        Rules base = Markets.rules(new CalibratedModel());
        return new Rules(
                        base.model(),
                        base.pairs(),
                        base.levels(),
                        new Calendars(hours, Map.of()),
                        100,
                        5,
                        1,
                        3,
                        100,
                        5000)
                .with(Measures.of(EnumSet.allOf(Measure.class)))
                .with(Screening.DEFAULT);
    }
}
