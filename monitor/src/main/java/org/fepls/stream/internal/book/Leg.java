package org.fepls.stream.internal.book;

import java.util.Optional;
import org.fepls.avro.Holding;
import org.fepls.schemas.internal.book.Books;
import org.fepls.schemas.internal.book.FxRate;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * A holding as it is valued within one day.
 *
 * @param exposure the money held at the previous close
 * @param closeLevel its symbol's {@link Tick#logLevel} at that close
 * @param rateCloseLevel the same of its rate's symbol
 */
record Leg(String symbol, @Nullable FxRate rate, double exposure, double closeLevel, double rateCloseLevel) {
    private static final double ROUNDING = 1e-9;

    /** Returns why the holding cannot be valued at the minute, or nothing if it can. */
    static Optional<String> obstacle(Holding holding, Quotes quotes, long minute) {
        for (String symbol : Books.symbols(holding)) {
            Tick tick = quotes.at(symbol, minute);
            if (quotes.member(symbol).awaitsPast()) {
                return Optional.of("the history of " + symbol + " has yet to come");
            }
            if (!tick.isPriced()) {
                return Optional.of(symbol + " has had no price. Check its name, or publish its prices");
            }
            if (holding.getQuantity() != null && !(tick.close() > 0 && Double.isFinite(tick.close()))) {
                return Optional.of(symbol + " has returns but no prices. Give a value in place of the quantity");
            }
        }
        return Optional.empty();
    }

    /** Values a holding that has no obstacle. A symbol that had no price at the previous close counts from the minute. */
    static Leg of(Holding holding, Quotes quotes, long closeMinute, long minute) {
        String symbol = holding.getSymbol();
        FxRate rate = FxRate.of(holding);
        Tick own = atClose(symbol, quotes, closeMinute, minute);
        Tick ofRate = rate == null ? Tick.NONE : atClose(rate.symbol(), quotes, closeMinute, minute);
        double exposure = Books.amount(holding);
        if (holding.getQuantity() != null) {
            exposure *= holding.getMultiplier() * own.close() * (rate == null ? 1 : rate.from(ofRate.close()));
        }
        return new Leg(symbol, rate, exposure, own.logLevel(), ofRate.logLevel());
    }

    double profit(Quotes quotes, long minute) {
        double profit = exposure * (quotes.at(symbol, minute).ratioTo(closeLevel) - 1);
        return rate == null
                ? profit
                : profit * rate.from(quotes.at(rate.symbol(), minute).ratioTo(rateCloseLevel));
    }

    void writeTo(StateWriter out) {
        out.text(symbol)
                .optional(rate, (fx, writer) -> writer.text(fx.symbol()).flag(fx.isInverse()))
                .float64(exposure)
                .float64(closeLevel)
                .float64(rateCloseLevel);
    }

    static Leg readFrom(StateReader in) {
        return new Leg(
                in.text(),
                in.optional(fx -> new FxRate(in.text(), in.flag())),
                in.float64(),
                in.float64(),
                in.float64());
    }

    /** After a split or a roll the price is worked back from the present one, since a quantity is in today's units. */
    private static Tick atClose(String symbol, Quotes quotes, long closeMinute, long minute) {
        Tick now = quotes.at(symbol, minute);
        Tick then =
                now.minute() <= closeMinute ? now : quotes.member(symbol).tape().at(closeMinute);
        if (!then.isPriced()) {
            return now;
        }
        double workedBack = now.close() / now.ratioTo(then.logLevel());
        return Math.abs(workedBack / then.close() - 1) < ROUNDING
                ? then
                : new Tick(then.minute(), then.logLevel(), workedBack, then.pricedAt(), Minutes.NEVER, null);
    }
}
