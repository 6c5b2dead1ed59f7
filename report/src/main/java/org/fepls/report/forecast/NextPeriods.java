package org.fepls.report.forecast;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Forecast;
import org.fepls.avro.Holdings;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.PairStatus;
import org.fepls.display.Text;
import org.fepls.report.NoForecast;
import org.fepls.report.Rejections;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.schemas.Topic;
import org.fepls.stream.Backtest;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.stream.internal.census.DayCensus;
import org.fepls.stream.pair.Pair;

/** Carries a backtest on past its last minute, so that its next forecasts are those that a longer one would give. */
final class NextPeriods implements Output {
    private final Rules rules;
    private final NextBookDays bookDays;
    private final DayCensus days = new DayCensus();
    private final Rejections rejections = new Rejections();
    private final Map<String, TradingWeek> weeks = new ConcurrentHashMap<>();
    private final Map<Wanted, PairStatus> statuses = new ConcurrentHashMap<>();
    private final Map<Wanted, Instant> starts = new ConcurrentHashMap<>();
    private final Map<Wanted, Forecast> forecasts = new ConcurrentHashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();

    private record Wanted(String pair, Measure measure) {
        static final Comparator<Wanted> ORDER =
                Comparator.comparing(Wanted::pair).thenComparing(Wanted::measure);
    }

    NextPeriods(Rules rules, WhatIf whatIf) {
        this.bookDays = new NextBookDays(rules, whatIf);
        this.rules = rules;
    }

    NextForecasts after(Consumer<Consumer<MinuteReturn>> source, List<Holdings> books) {
        try (Backtest backtest =
                new Backtest(rules, this, (reason, detail) -> rejections.add(reason.label(), detail))) {
            books.forEach(backtest::hold);
            Consumer<MinuteReturn> sink = backtest::accept;
            source.accept(books.isEmpty() ? sink : sink.andThen(bookDays::see));
            backtest.finish();
            bookDays.open(backtest, this::weekOf);
            wanted().forEach(this::chooseStart);
            starts.entrySet().stream()
                    .sorted(Map.Entry.comparingByValue())
                    .forEach(next -> Pair.parse(next.getKey().pair())
                            .symbols()
                            .forEach(symbol -> backtest.skipTo(symbol, next.getValue())));
            backtest.finish();
        }
        if (statuses.isEmpty()) {
            remarks.add(NoForecast.noDayOpened(rules));
        }
        wanted().stream().filter(wanted -> !forecasts.containsKey(wanted)).forEach(this::explain);
        remarks.addAll(bookDays.remarks());
        remarks.addAll(rejections.sentences());
        return new NextForecasts(
                wanted().stream().map(forecasts::get).filter(Objects::nonNull).toList(),
                bookDays.forecasts(),
                remarks.stream().map(Text::plain).toList());
    }

    @Override
    public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
        bookDays.add(value);
        Wanted wanted = new Wanted(key, topic.measure());
        if (value instanceof DailyCurve day) {
            weekOf(key).add(day);
            days.add(day);
        } else if (value instanceof PairStatus status) {
            statuses.put(wanted, status);
        } else if (value instanceof Forecast forecast && forecast.getStart().equals(starts.get(wanted))) {
            forecasts.put(wanted, forecast);
        }
    }

    private List<Wanted> wanted() {
        return statuses.keySet().stream().sorted(Wanted.ORDER).toList();
    }

    private void chooseStart(Wanted wanted) {
        PairStatus status = requireNonNull(statuses.get(wanted));
        Instant last = status.getLastMinute();
        if (last == null) {
            return;
        }
        TradingWeek week = weekOf(status.getSymbol());
        starts.put(wanted, week.nextStart(wanted.measure().period(), last));
        if (wanted.measure().period() == Period.DAY && week.goesOnAfter(last)) {
            remarks.add(status.getSymbol() + " ends at " + Text.minute(last)
                    + ", earlier than its day usually does. That day is taken as complete.");
        }
    }

    private void explain(Wanted wanted) {
        remarks.add(wanted.pair() + ", " + wanted.measure().label() + ": "
                + NoForecast.why(requireNonNull(statuses.get(wanted)), rules, days));
    }

    private TradingWeek weekOf(String symbol) {
        return weeks.computeIfAbsent(
                symbol, unused -> new TradingWeek(rules.calendars().of(symbol)));
    }
}
