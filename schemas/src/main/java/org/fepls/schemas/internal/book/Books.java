package org.fepls.schemas.internal.book;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.schemas.Symbols;

/** The rules for books and their holdings. */
public final class Books {
    /** The name of what is bounded, in topics, folders and ids. */
    public static final String MEASURE = "loss";

    public static final int MAX_HOLDINGS = 2000;
    public static final int MAX_BOOKS = 10_000;

    /** Of a record of holdings. It has room for a full book of long names. */
    public static final int MAX_RECORD_BYTES = 400 * 1024;

    /** The time of holdings that are held from before the first price. */
    public static final Instant FROM_THE_START = Instant.parse("1800-01-01T00:00:00Z");

    /** A symbol whose history ends this long before another's is no longer traded, and not just shut. */
    public static final Duration DELISTED_AFTER = Duration.ofDays(7);

    /** Far above any real holding, and low enough that no sum of products overflows. */
    private static final double LARGEST_AMOUNT = 1e18;

    private Books() {}

    /** Returns why the text cannot be a book's name, or nothing if it can. */
    public static Optional<String> flawOfName(String book) {
        boolean isFlawed = book.isBlank()
                || book.length() > Symbols.MAX_LENGTH
                || book.chars().anyMatch(Character::isISOControl);
        return isFlawed
                ? Optional.of("a book's name has 1 to " + Symbols.MAX_LENGTH + " characters, and no control characters")
                : Optional.empty();
    }

    /** Returns why a book cannot have so many holdings, or nothing if it can. */
    public static Optional<String> flawOfSize(long holdings) {
        return holdings > MAX_HOLDINGS
                ? Optional.of(String.format(Locale.ROOT, "a book has at most %,d holdings. Split it", MAX_HOLDINGS))
                : Optional.empty();
    }

    /** Returns the first thing that is wrong with the change and how to mend it, or nothing if all is sound. */
    public static Optional<String> flaw(Holdings change) {
        return flawOfName(change.getBook())
                .or(() -> flawOfSize(change.getHoldings().stream()
                        .filter(holding -> flaw(holding).isEmpty() && amount(holding) != 0)
                        .count()))
                .or(() -> change.getHoldings().stream()
                        .flatMap(holding ->
                                flaw(holding)
                                        .map(flaw -> "in the holding of " + holding.getSymbol() + ", " + flaw)
                                        .stream())
                        .findFirst());
    }

    /** Returns what is wrong with the holding and how to mend it, or nothing if it is sound. */
    public static Optional<String> flaw(Holding holding) {
        if (holding.getQuantity() != null && holding.getValue() != null) {
            return Optional.of("it has both a quantity and a value. Keep one of them");
        }
        if (holding.getQuantity() == null && holding.getValue() == null) {
            return Optional.of("it has neither a quantity nor a value. Give one of them, or 0 to close the holding");
        }
        if (!(Math.abs(amount(holding)) <= LARGEST_AMOUNT)) {
            return Optional.of("its amount must be a number between -1e18 and 1e18");
        }
        if (!(holding.getMultiplier() > 0 && holding.getMultiplier() <= LARGEST_AMOUNT)) {
            return Optional.of(
                    "its multiplier must be above 0, and at most 1e18. A short holding has a negative amount");
        }
        return symbols(holding).stream()
                .flatMap(symbol -> Symbols.flaw(symbol).stream())
                .findFirst();
    }

    /** Returns the quantity or the value of a sound holding. */
    public static double amount(Holding holding) {
        return Objects.requireNonNullElse(holding.getQuantity(), holding.getValue());
    }

    /** Returns the symbols whose prices the holding needs: its own, and that of its rate. */
    public static List<String> symbols(Holding holding) {
        FxRate rate = FxRate.of(holding);
        return rate == null ? List.of(holding.getSymbol()) : List.of(holding.getSymbol(), rate.symbol());
    }
}
