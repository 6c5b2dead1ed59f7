package org.fepls.report.forecast;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Forecast;
import org.fepls.avro.Holdings;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outlook;
import org.fepls.avro.PairStatus;
import org.fepls.display.Text;
import org.fepls.report.NoForecast;
import org.fepls.report.Rejections;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Period;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.Backtest;
import org.fepls.stream.Output;
import org.fepls.stream.Rules;
import org.fepls.stream.internal.census.DayCensus;
import org.fepls.stream.pair.Pair;
import org.jspecify.annotations.Nullable;

/** Carries a backtest on past its last minute, so that its next forecasts are those that a longer one would give. */
final class NextPeriods implements Output {
    private final Rules rules;
    private final NextBookDays bookDays;

    /** Null unless bounds over several days are wanted. */
    private final @Nullable PastDays past;

    private final Map<String, Instant> lastMinutes = new HashMap<>();
    private final Map<Wanted, Outlook> outlooks = new ConcurrentHashMap<>();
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

    NextPeriods(Rules rules, WhatIf whatIf, @Nullable PastDays past) {
        this.bookDays = new NextBookDays(rules, whatIf, lastMinutes);
        this.past = past;
        this.rules = rules;
    }

    NextForecasts after(Consumer<Consumer<MinuteReturn>> source, List<Holdings> books) {
        try (Backtest backtest =
                new Backtest(rules, this, (reason, detail) -> rejections.add(reason.label(), detail))) {
            books.forEach(backtest::hold);
            books.forEach(bookDays::note);
            Consumer<MinuteReturn> sink = backtest::accept;
            source.accept(sink.andThen(this::see));
            backtest.finish();
            backtest.lookAhead();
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
        wanted().stream().filter(forecasts::containsKey).forEach(this::remarkOnAwaited);
        remarks.addAll(bookDays.remarks());
        remarks.addAll(rejections.sentences());
        return new NextForecasts(
                wanted().stream().filter(forecasts::containsKey).map(this::next).toList(),
                bookDays.forecasts(next -> past == null ? List.of() : past.after(next)),
                remarks.stream().map(Text::plain).toList());
    }

    @Override
    public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
        bookDays.add(value);
        if (past != null) {
            past.add(value);
        }
        Wanted wanted = new Wanted(key, topic.measure());
        if (value instanceof DailyCurve day) {
            weekOf(key).add(day);
            days.add(day);
        } else if (value instanceof Outlook outlook && !outlook.getMeasure().equals(Books.MEASURE)) {
            boolean isOfHour = outlook.getHorizon().equals(Period.HOUR.label());
            outlooks.put(new Wanted(key, Measure.parse((isOfHour ? "hour-" : "") + outlook.getMeasure())), outlook);
        } else if (value instanceof PairStatus status) {
            statuses.put(wanted, status);
        } else if (value instanceof Forecast forecast && forecast.getStart().equals(starts.get(wanted))) {
            forecasts.put(wanted, forecast);
        }
    }

    private void see(MinuteReturn minute) {
        lastMinutes.put(minute.getSymbol(), minute.getMinute());
        if (past != null) {
            past.see(minute);
        }
    }

    private NextPeriod next(Wanted wanted) {
        Forecast forecast = requireNonNull(forecasts.get(wanted));
        String response = Pair.parse(wanted.pair()).response();
        return new NextPeriod(
                forecast,
                awaited(wanted),
                weekOf(response).isInMidDay(requireNonNull(lastMinutes.get(response))) ? outlooks.get(wanted) : null,
                past == null ? List.of() : past.after(forecast));
    }

    /** A response that ends early has a remark of its own. */
    private List<String> awaited(Wanted wanted) {
        Pair pair = Pair.parse(wanted.pair());
        Instant start = requireNonNull(starts.get(wanted));
        return pair.covariates().stream()
                .filter(symbol -> !symbol.equals(pair.response()))
                .filter(symbol -> weekOf(symbol)
                        .closesAnother(wanted.measure().period(), requireNonNull(lastMinutes.get(symbol)), start))
                .toList();
    }

    private void remarkOnAwaited(Wanted wanted) {
        List<String> awaited = awaited(wanted);
        if (!awaited.isEmpty()) {
            remarks.add(wanted.pair() + ": the figures for the next "
                    + wanted.measure().period().label()
                    + " will still change, because " + String.join(" and ", awaited)
                    + " will trade again before it opens at " + Text.minute(requireNonNull(starts.get(wanted)))
                    + ". Run forecast again with prices up to then.");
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
                    + ", earlier than its day usually does. The next day's figures take that day as complete.");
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
