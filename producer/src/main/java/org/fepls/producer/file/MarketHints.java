package org.fepls.producer.file;

import java.time.LocalTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fepls.producer.Splits;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the market in price files, beside the {@link Hints} on their layout.
 *
 * @param priceOffset is added to every price, so that those at or below zero have returns
 * @param priceOffsetBySymbol takes its place for these symbols
 * @param contractColumn a name or a number from 1, or {@code none}; if null it is found by its name
 * @param nightFrom the local time from which rows bear the date of the next trading day, or null if all dates are true
 * @param hasSundayNights whether Monday's night begins on Sunday, as in Chicago, and not on Friday, as in Shanghai
 * @param splits the splits and dividends to take out
 */
public record MarketHints(
        double priceOffset,
        Map<String, Double> priceOffsetBySymbol,
        @Nullable String contractColumn,
        @Nullable LocalTime nightFrom,
        boolean hasSundayNights,
        Splits splits) {
    public static final MarketHints NONE = new MarketHints(0, Map.of(), null, null, false);

    public MarketHints {
        priceOffsetBySymbol = Map.copyOf(priceOffsetBySymbol);
        if (!Double.isFinite(priceOffset)
                || !priceOffsetBySymbol.values().stream().allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("--price-offset must be a finite number");
        }
        if (hasSundayNights && nightFrom == null) {
            throw new IllegalArgumentException("--sunday-nights needs --night-from");
        }
        if (nightFrom != null && nightFrom.isBefore(LocalTime.NOON)) {
            throw new IllegalArgumentException("--night-from takes a time after noon, such as 21:00");
        }
    }

    /** Of prices without splits. */
    public MarketHints(
            double priceOffset,
            Map<String, Double> priceOffsetBySymbol,
            @Nullable String contractColumn,
            @Nullable LocalTime nightFrom,
            boolean hasSundayNights) {
        this(priceOffset, priceOffsetBySymbol, contractColumn, nightFrom, hasSundayNights, Splits.NONE);
    }

    /** Returns these hints with offsets that are written as {@code 100} or {@code CL=100}. */
    public MarketHints withOffsets(List<String> offsets) {
        double ofAll = priceOffset;
        Map<String, Double> bySymbol = new HashMap<>(priceOffsetBySymbol);
        for (String offset : offsets) {
            // A symbol such as CL=F has a sign of its own.
            int sign = offset.lastIndexOf('=');
            try {
                double number = Double.parseDouble(offset.substring(sign + 1));
                if (sign < 0) {
                    ofAll = number;
                } else {
                    bySymbol.put(offset.substring(0, sign), number);
                }
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException("--price-offset takes 100 or CL=100, and not '" + offset + "'", e);
            }
        }
        return new MarketHints(ofAll, bySymbol, contractColumn, nightFrom, hasSundayNights, splits);
    }
}
