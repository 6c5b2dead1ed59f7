package org.fepls.report.forecast;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.Bound;
import org.fepls.avro.Forecast;
import org.fepls.avro.LossForecast;
import org.fepls.avro.LossOutcome;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Outcome;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.day.Session;
import org.fepls.stream.day.Swing;
import org.fepls.stream.day.TradingHours;
import org.fepls.stream.pair.Pair;

/** Keeps each day's bounds and move, to give the {@link LongerBound}s. Outcomes may come from any thread. */
final class PastDays {
    private final int days;
    private final Calendars calendars;
    private final Map<String, SymbolPath> symbols = new HashMap<>();
    private final Map<Subject, NavigableMap<LocalDate, List<Bound>>> bounds = new HashMap<>();
    private final Map<String, NavigableMap<LocalDate, LongerBound.Day>> losses = new HashMap<>();

    /** A pair or a book, with its measure. */
    private record Subject(String name, String measure) {}

    /** Is made from the minutes, because a thin day has no outcome and yet moves the price. */
    private static final class SymbolPath {
        final NavigableMap<LocalDate, Swing> closed = new TreeMap<>();
        final TradingHours hours;
        Session day;
        Swing soFar = new Swing(0, 0, 0);

        SymbolPath(TradingHours hours, Instant first) {
            this.hours = hours;
            day = hours.sessionAt(first);
        }

        void add(Instant minute, double step) {
            if (!minute.isBefore(day.end())) {
                closed.put(day.date(), soFar);
                day = hours.sessionAt(minute);
                soFar = new Swing(0, 0, 0);
            }
            double change = soFar.change() + step;
            soFar = minute.isBefore(day.start())
                    ? new Swing(0, 0, change)
                    : new Swing(Math.max(soFar.fall(), -change), Math.max(soFar.rise(), change), change);
        }

        NavigableMap<LocalDate, LongerBound.Day> moves(Move move) {
            NavigableMap<LocalDate, Swing> swings = new TreeMap<>(closed);
            swings.put(day.date(), soFar);
            NavigableMap<LocalDate, LongerBound.Day> moves = new TreeMap<>();
            swings.forEach((date, swing) -> moves.put(
                    date,
                    move == Move.FALL
                            ? new LongerBound.Day(swing.fall(), -swing.change())
                            : new LongerBound.Day(swing.rise(), swing.change())));
            return moves;
        }
    }

    PastDays(int days, Calendars calendars) {
        this.days = days;
        this.calendars = calendars;
    }

    void see(MinuteReturn minute) {
        symbols.computeIfAbsent(minute.getSymbol(), symbol -> new SymbolPath(calendars.of(symbol), minute.getMinute()))
                .add(
                        minute.getMinute(),
                        Objects.requireNonNullElse(minute.getLogReturn(), 0.0)
                                + Objects.requireNonNullElse(minute.getGapReturn(), 0.0));
    }

    synchronized void add(SpecificRecord record) {
        if (record instanceof Outcome day && hasLongerBound(Measure.parse(day.getMeasure()))) {
            boundsOf(day.getPair(), day.getMeasure()).put(day.getDay(), day.getBounds());
        } else if (record instanceof LossOutcome day) {
            boundsOf(day.getBook(), Books.MEASURE).put(day.getDay(), day.getBounds());
            lossesOf(day.getBook()).put(day.getDay(), new LongerBound.Day(day.getRealized(), -day.getProfit()));
        }
    }

    /** Returns none for a jump or an hour. */
    synchronized List<LongerBound> after(Forecast next) {
        Measure measure = Measure.parse(next.getMeasure());
        if (!hasLongerBound(measure)) {
            return List.of();
        }
        SymbolPath path = requireNonNull(symbols.get(Pair.parse(next.getPair()).response()));
        return LongerBound.of(
                days, next.getBounds(), boundsOf(next.getPair(), next.getMeasure()), path.moves(measure.move()));
    }

    synchronized List<LongerBound> after(LossForecast next) {
        return LongerBound.of(
                days, next.getBounds(), boundsOf(next.getBook(), Books.MEASURE), lossesOf(next.getBook()));
    }

    static boolean hasLongerBound(Measure measure) {
        return measure == Measure.FALL || measure == Measure.RISE;
    }

    private NavigableMap<LocalDate, List<Bound>> boundsOf(String name, String measure) {
        return bounds.computeIfAbsent(new Subject(name, measure), unused -> new TreeMap<>());
    }

    private NavigableMap<LocalDate, LongerBound.Day> lossesOf(String book) {
        return losses.computeIfAbsent(book, unused -> new TreeMap<>());
    }
}
