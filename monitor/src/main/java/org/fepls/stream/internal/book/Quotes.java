package org.fepls.stream.internal.book;

import static java.util.Objects.requireNonNull;

import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.Holding;
import org.fepls.avro.Split;
import org.fepls.avro.StalePrice;
import org.fepls.estimator.internal.LikelySplit;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.internal.book.Books;

/** The prices of one book's symbols as its time moves on. A symbol that awaits its past has none yet. */
final class Quotes {
    /** A price is stale after this long, or as soon as a book has had to go on without its symbol. */
    private static final int FRESH_MINUTES = 15;

    private final Function<String, Member> members;
    private final Map<String, Quote> bySymbol = new LinkedHashMap<>();

    private record Quote(Member member, Tape.Reader reader) {
        Tick at(long minute) {
            return member.awaitsPast() ? Tick.NONE : reader.moveTo(minute);
        }
    }

    /** The first minute of a bad print, which a later one has taken back. */
    record BadPrint(String symbol, long minute) {}

    Quotes(Function<String, Member> members) {
        this.members = members;
    }

    /** Follows the symbols of these holdings, and no others. */
    void follow(Stream<Holding> holdings) {
        Map<String, Quote> before = new HashMap<>(bySymbol);
        bySymbol.clear();
        for (String symbol : symbolsOf(holdings)) {
            Quote kept = before.get(symbol);
            bySymbol.put(symbol, kept != null ? kept : quoteOf(symbol));
        }
    }

    /** Starts again from the members as they are now, so that any minute may be asked for. */
    void reset() {
        bySymbol.replaceAll((symbol, quote) -> quoteOf(symbol));
    }

    boolean awaitsPast() {
        return bySymbol.values().stream().anyMatch(quote -> quote.member.awaitsPast());
    }

    private Quote quoteOf(String symbol) {
        Member member = members.apply(symbol);
        return new Quote(member, member.tape().new Reader());
    }

    static NavigableSet<String> symbolsOf(Stream<Holding> holdings) {
        return holdings.flatMap(holding -> Books.symbols(holding).stream())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    boolean isEmpty() {
        return bySymbol.isEmpty();
    }

    Member member(String symbol) {
        return members.apply(symbol);
    }

    /** Returns the symbol's latest tick up to a minute, which must not be before the one last asked for. */
    Tick at(String symbol, long minute) {
        return requireNonNull(bySymbol.get(symbol)).at(minute);
    }

    /** Returns the member that is furthest behind. Of several it is the last, as producers tend to go by the alphabet. */
    Member slowest() {
        Member slowest = null;
        for (Quote quote : bySymbol.values()) {
            if (slowest == null || quote.member.passedUntil() <= slowest.passedUntil()) {
                slowest = quote.member;
            }
        }
        return requireNonNull(slowest);
    }

    /** Returns the first minute after the given one in which a symbol has a tick, or {@link Minutes#FOREVER}. */
    long minuteAfter(long minute) {
        long next = Minutes.FOREVER;
        for (Quote quote : bySymbol.values()) {
            if (!quote.member.awaitsPast()) {
                next = Math.min(next, quote.reader.minuteAfter(minute));
            }
        }
        return next;
    }

    List<BadPrint> takenBackAt(long minute) {
        List<BadPrint> prints = new ArrayList<>(0);
        for (Quote quote : bySymbol.values()) {
            Tick tick = quote.at(minute);
            if (tick.minute() == minute && tick.takesBackFrom() != Minutes.NEVER) {
                prints.add(new BadPrint(quote.member.symbol(), tick.takesBackFrom()));
            }
        }
        return prints;
    }

    /** Returns the splits of the minute, by symbol. The prices of the minute before can still be asked for. */
    Map<String, Split> splitsAt(long minute) {
        Map<String, Split> splits = new HashMap<>(0);
        for (Quote quote : bySymbol.values()) {
            Tick tick = quote.member.awaitsPast() ? null : quote.reader.after(minute - 1);
            if (tick != null && tick.minute() == minute && tick.split() != null) {
                splits.put(quote.member.symbol(), tick.split());
            }
        }
        return splits;
    }

    /** Returns the symbols that end a gap in the minute which looks like a split. */
    List<String> likelySplitsAt(long minute) {
        List<String> symbols = new ArrayList<>();
        bySymbol.forEach((symbol, quote) -> {
            if (quote.at(minute).pricedAt() == minute) {
                Tick before = quote.member.tape().at(minute - 1);
                if (minute - before.pricedAt() > InputLimits.MAX_GAP.toMinutes()
                        && LikelySplit.ratioOf(quote.at(minute).logLevel() - before.logLevel())
                                .isPresent()) {
                    symbols.add(symbol);
                }
            }
        });
        return symbols;
    }

    List<StalePrice> staleAt(long minute) {
        List<StalePrice> stale = new ArrayList<>();
        bySymbol.forEach((symbol, quote) -> {
            Tick tick = quote.at(minute);
            if (tick.isPriced()
                    && (quote.member.completeUntil() < minute || minute - tick.pricedAt() > FRESH_MINUTES)) {
                stale.add(new StalePrice(symbol, Minutes.start(tick.pricedAt())));
            }
        });
        return stale;
    }
}
