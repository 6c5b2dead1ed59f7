package org.fepls.display;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Bound;
import org.fepls.avro.Breach;
import org.fepls.avro.Forecast;
import org.fepls.avro.LossBreach;
import org.fepls.avro.LossForecast;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Move;
import org.fepls.schemas.Period;
import org.jspecify.annotations.Nullable;

/**
 * Why an alert fired, or where a bound stood, in whole sentences. It is made of published records: the outcomes,
 * forecasts or statuses of one measure of one pair or book, in which later ones replace earlier ones of their period.
 *
 * @param facts the bound and the move
 * @param reasons how the bound compares with its usual size, and what made it so
 */
public record Explanation(List<String> facts, List<String> reasons) {
    /** More would only pretend that a bound is exact. */
    private static final int BOUND_PRICE_DIGITS = 5;

    public Explanation {
        facts = facts.stream().map(Text::plain).toList();
        reasons = reasons.stream().map(Text::plain).toList();
    }

    public static Explanation of(AnyBreach alert, Collection<? extends SpecificRecord> records) {
        return alert.source() instanceof Breach ofPair
                ? of(ofPair, periods(records))
                : of((LossBreach) alert.source(), records);
    }

    /** Explains a pair's forecast at each level, beside the move up to some minute if that is known. */
    public static Explanation of(
            Forecast forecast, @Nullable MoveSoFar move, Collection<? extends SpecificRecord> records) {
        BoundedPeriod period = BoundedPeriod.of(forecast);
        Measure measure = Measure.parse(forecast.getMeasure());
        return ofPair(forecast.getPair(), measure, period, forecast.getBounds(), move, periods(records));
    }

    /** Explains a book's forecast at each level. The move is known from the day's outcome, or from a status of that day. */
    public static Explanation of(LossForecast forecast, Collection<? extends SpecificRecord> records) {
        List<String> move = List.of();
        for (SpecificRecord record : records) {
            if (record instanceof BookStatus status && forecast.getDay().equals(status.getDay())) {
                move = List.of("At " + Text.minute(status.getLastMinute()) + ", its latest minute, the profit stood at "
                        + Text.profit(status.getProfit()) + ", and the largest loss had been "
                        + Text.money(status.getLargestLoss()) + ".");
            }
        }
        return ofBook(forecast.getBook(), BoundedPeriod.of(forecast), forecast.getBounds(), move, records);
    }

    public List<String> sentences() {
        return Stream.concat(facts.stream(), reasons.stream()).toList();
    }

    private static Explanation of(Breach alert, List<BoundedPeriod> known) {
        Measure measure = Measure.parse(alert.getMeasure());
        BoundedPeriod own = BoundedPeriod.of(alert);
        MoveSoFar move = new MoveSoFar(alert.getMinute(), alert.getLogReturn(), alert.getPrice());
        return ofPair(alert.getPair(), measure, inFull(own, measure.period(), known), own.bounds(), move, known);
    }

    private static Explanation of(LossBreach alert, Collection<? extends SpecificRecord> records) {
        BoundedPeriod own = BoundedPeriod.of(alert);
        String move = "At " + Text.minute(alert.getMinute()) + " the book was down " + Text.money(-alert.getProfit())
                + " " + AlertWords.sinceClose(alert.getPreviousDay(), alert.getDay()) + ".";
        return ofBook(alert.getBook(), inFull(own, Period.DAY, periods(records)), own.bounds(), List.of(move), records);
    }

    private static Explanation ofPair(
            String pair,
            Measure measure,
            BoundedPeriod period,
            List<Bound> bounds,
            @Nullable MoveSoFar move,
            List<BoundedPeriod> known) {
        List<String> facts = new ArrayList<>();
        for (Bound bound : bounds) {
            facts.add("The " + Text.level(bound.getLevel()) + " bound was "
                    + Text.bound(measure.move(), bound.getValueAtRisk())
                    + (move == null ? "" : asPrice(measure.move(), bound.getValueAtRisk(), move)) + ".");
        }
        if (move != null) {
            facts.add(words(measure, move));
        }
        realized(period, measure.period(), known)
                .ifPresent(size -> facts.add("In the whole " + measure.period().label()
                        + ", the " + measure.move().name().toLowerCase(Locale.ROOT) + " came to "
                        + Text.bound(measure.move(), size) + "."));
        double level = bounds.get(0).getLevel();
        return new Explanation(facts, new BoundReasons(Target.pair(pair), measure, period, level, known).sentences());
    }

    private static Explanation ofBook(
            String book,
            BoundedPeriod day,
            List<Bound> bounds,
            List<String> move,
            Collection<? extends SpecificRecord> records) {
        List<BoundedPeriod> known = periods(records);
        List<String> facts = new ArrayList<>();
        for (Bound bound : bounds) {
            facts.add("The " + Text.level(bound.getLevel()) + " bound was " + Text.money(bound.getValueAtRisk())
                    + (day.exposure() > 0
                            ? ", which is " + Text.money(100 * bound.getValueAtRisk() / day.exposure(), 2)
                                    + "% of the gross exposure of " + Text.money(day.exposure())
                            : "")
                    + ".");
        }
        facts.addAll(move);
        realized(day, Period.DAY, known)
                .ifPresent(loss -> facts.add(
                        "In the whole day, the loss of the opening holdings came to " + Text.money(loss) + "."));
        double level = bounds.get(0).getLevel();
        List<String> reasons = new BoundReasons(Target.book(book), Measure.FALL, day, level, known).sentences();
        for (SpecificRecord record : records) {
            if (record instanceof LossForecast forecast
                    && BoundedPeriod.of(forecast).equals(day)) {
                reasons.add("It came from " + BookWords.drivers(forecast.getContributions())
                        + (forecast.getTradedAt() == null
                                ? ""
                                : ", as held since " + Text.minute(forecast.getTradedAt()))
                        + ".");
            }
        }
        return new Explanation(facts, reasons);
    }

    private static String asPrice(Move kind, double bound, MoveSoFar move) {
        Double price = move.price();
        if (price == null) {
            return "";
        }
        double origin = price * Math.exp(-move.logChange());
        return switch (kind) {
            case FALL ->
                ", which is a fall from " + Text.price(origin) + " to "
                        + Text.money(origin * Math.exp(-bound), BOUND_PRICE_DIGITS);
            case RISE ->
                ", which is a rise from " + Text.price(origin) + " to "
                        + Text.money(origin * Math.exp(bound), BOUND_PRICE_DIGITS);
            case JUMP ->
                ", which is " + Text.money(-origin * Math.expm1(-bound)) + " in a minute at a price of "
                        + Text.price(origin);
        };
    }

    private static String words(Measure measure, MoveSoFar move) {
        boolean isDown = move.logChange() < 0;
        String size = Text.pricePercent(move.logChange());
        Double price = move.price();
        if (measure.move() == Move.JUMP) {
            return "The largest move so far was at " + Text.minute(move.minute()) + ", when the price "
                    + (isDown ? "fell " : "rose ") + size + (price == null ? "" : " to " + Text.price(price)) + ".";
        }
        return "At " + Text.minute(move.minute()) + " the price was " + (price == null ? "" : Text.price(price) + ", ")
                + (isDown ? "down " : "up ") + size
                + (measure.period() == Period.HOUR ? " in the hour." : " since the last close.");
    }

    /** Returns the fullest record of the bound that an alert passed. A book has a forecast after each trade. */
    private static BoundedPeriod inFull(BoundedPeriod ofAlert, Period period, List<BoundedPeriod> known) {
        return known.stream()
                .filter(one -> one.place(period).equals(ofAlert.place(period))
                        && one.bounds().containsAll(ofAlert.bounds()))
                .min(Comparator.comparing(BoundedPeriod::isClosed))
                .orElse(ofAlert);
    }

    private static Optional<Double> realized(BoundedPeriod of, Period period, List<BoundedPeriod> known) {
        return known.stream()
                .filter(one -> one.isClosed() && one.place(period).equals(of.place(period)))
                .map(BoundedPeriod::realized)
                .reduce((first, corrected) -> corrected);
    }

    private static List<BoundedPeriod> periods(Collection<? extends SpecificRecord> records) {
        return records.stream()
                .flatMap(record -> BoundedPeriod.of(record).stream())
                .toList();
    }
}
