package org.fepls.stream.internal.book;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.fepls.avro.Holdings;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.state.ByteStore;
import org.fepls.stream.state.StateKeys;

/**
 * The book rules, for all the books of a partition or of a backtest. It keeps each symbol once, however many books hold
 * it. All that an input changes is in the store on return, and the store must be the stage's own.
 */
public final class BookStage {
    /** A book that comes later may count from a close as long ago as this, over a long weekend. */
    private static final int SPARE_MINUTES = 5 * Minutes.PER_DAY;

    private final BookRules rules;
    private final ByteStore store;
    private final Subscriptions subscriptions;
    private final BookOutput output;
    private final Map<String, Book> books = new TreeMap<>();
    private final Map<String, Member> members = new HashMap<>();

    /** By symbol, the books that need it, by name. */
    private final Map<String, SortedMap<String, Book>> holders = new HashMap<>();

    private final Map<String, Set<String>> symbolsOfBooks = new HashMap<>();

    /** Opens the stage with whatever the store holds. The symbols in it are taken as subscribed to. */
    public BookStage(BookRules rules, ByteStore store, Subscriptions subscriptions, BookOutput output) {
        this.rules = rules;
        this.store = store;
        this.subscriptions = subscriptions;
        this.output = output;
        StateKeys.owners(store, Member.KIND).forEach(symbol -> members.put(symbol, new Member(store, symbol)));
        StateKeys.owners(store, Ledger.KIND).forEach(name -> updateSymbols(name, book(name)));
    }

    /**
     * Takes an input. One of a symbol that the stage does not have is dropped.
     *
     * @param receivedAt when the record behind it reached the broker
     * @throws IllegalArgumentException if a change names no possible book, by {@link Books#flawOfName}
     */
    public void accept(BookInput input, Instant receivedAt) {
        if (input instanceof BookInput.Change change) {
            change(change.holdings(), receivedAt);
        } else if (input instanceof BookInput.Prices prices) {
            update(prices.symbol(), member -> member.add(prices.minutes()), receivedAt);
        } else if (input instanceof BookInput.TimeOut timeOut) {
            update(timeOut.symbol(), member -> member.timeOut(Minutes.of(timeOut.minute())), receivedAt);
        } else if (input instanceof BookInput.Past past) {
            holdersOf(past.symbol()).values().forEach(Book::wake);
            update(past.symbol(), member -> member.add(past), receivedAt);
        } else if (input instanceof BookInput.NewPast newPast && members.containsKey(newPast.symbol())) {
            renew(newPast.symbol(), receivedAt);
        }
    }

    /** Keeps a symbol's minutes from now on though no book needs them, for a driver that cannot fetch a past. */
    public void follow(String symbol) {
        if (!members.containsKey(symbol)) {
            join(symbol, false);
        }
    }

    /** Publishes the status of each book in which anything has happened since its last. */
    public void announce(Instant now) {
        books.values().forEach(book -> book.announce(now));
    }

    /** Returns a view of the symbols that the stage takes minutes of. */
    public Set<String> symbols() {
        return Collections.unmodifiableSet(members.keySet());
    }

    /** Returns the last minute that books may value without more from the symbol, if there is one. */
    public Optional<Instant> passedUntil(String symbol) {
        return Optional.ofNullable(members.get(symbol))
                .map(Member::passedUntil)
                .filter(minute -> minute != Minutes.NEVER)
                .map(Minutes::start);
    }

    /** Tells whether the last part of the symbol's past has yet to come. */
    public boolean awaitsPast(String symbol) {
        Member member = members.get(symbol);
        return member != null && member.awaitsPast();
    }

    /** Tells whether any symbol's past has yet to come. */
    public boolean awaitsPast() {
        return members.values().stream().anyMatch(Member::awaitsPast);
    }

    /** Returns from when on the symbol's past must have each minute, and not only whole days. */
    public Instant minutesNeededFrom(String symbol) {
        long needed = Minutes.FOREVER;
        for (Book book : holdersOf(symbol).values()) {
            needed = Math.min(needed, book.earliestMinuteNeeded());
        }
        return Minutes.start(needed - SPARE_MINUTES);
    }

    /** Returns a view of the books' names. */
    public Set<String> books() {
        return Collections.unmodifiableSet(books.keySet());
    }

    /** Returns why the latest change of one of the {@link #books} was refused, if it was. */
    public Optional<String> refusal(String book) {
        return book(book).refusal();
    }

    /** Has each book publish its outlook from the first minute that it has yet to value. */
    public void lookAhead() {
        books.values().forEach(book -> book.lookAheadFrom(book.nextMinute()));
    }

    void forEachBook(BiConsumer<Book, Set<String>> withSymbols) {
        symbolsOfBooks.forEach((name, symbols) -> withSymbols.accept(book(name), symbols));
    }

    Member member(String symbol) {
        return requireNonNull(members.get(symbol));
    }

    private void change(Holdings change, Instant receivedAt) {
        String name = change.getBook();
        Books.flawOfName(name).ifPresent(flaw -> {
            throw new IllegalArgumentException(flaw);
        });
        Instant time = Objects.requireNonNullElse(change.getTime(), receivedAt);
        Book book = book(name);
        book.add(new Holdings(name, change.getHoldings(), time, change.getReplacesAll()));
        updateSymbols(name, book);
        book.advance(receivedAt);
        updateSymbols(name, book);
    }

    private void update(String symbol, Consumer<Member> update, Instant receivedAt) {
        Member member = members.get(symbol);
        if (member == null) {
            return;
        }
        long dayBefore = Minutes.day(member.completeUntil());
        update.accept(member);
        List<String> changed = new ArrayList<>(0);
        holdersOf(symbol).forEach((name, book) -> {
            book.advance(receivedAt);
            if (book.mayNeedOtherSymbols()) {
                changed.add(name);
            }
        });
        if (Minutes.day(member.completeUntil()) != dayBefore) {
            prune(member);
        }
        changed.forEach(name -> updateSymbols(name, book(name)));
    }

    /** Drops the symbol, and subscribes to it again. */
    private void renew(String symbol, Instant receivedAt) {
        holdersOf(symbol).values().forEach(book -> book.rewind(symbol));
        member(symbol).delete();
        subscriptions.unsubscribe(symbol);
        join(symbol, subscriptions.subscribe(symbol));
        holdersOf(symbol).values().forEach(book -> book.resume(receivedAt));
    }

    private void prune(Member member) {
        long needed = member.completeUntil() - SPARE_MINUTES;
        for (Book book : holdersOf(member.symbol()).values()) {
            needed = Math.min(needed, book.earliestMinuteNeeded());
        }
        member.tape().forgetBefore(needed);
        member.past().forgetBefore(needed - (rules.pastDays() + 1) * Minutes.PER_DAY);
    }

    private void updateSymbols(String name, Book book) {
        Set<String> needed = book.symbols();
        Set<String> before = Objects.requireNonNullElse(symbolsOfBooks.put(name, needed), Set.of());
        for (String symbol : needed) {
            holders.computeIfAbsent(symbol, unused -> new TreeMap<>()).put(name, book);
            if (!members.containsKey(symbol)) {
                join(symbol, subscriptions.subscribe(symbol));
            }
        }
        before.stream().filter(symbol -> !needed.contains(symbol)).forEach(symbol -> leave(symbol, name));
    }

    private void join(String symbol, boolean isPastComing) {
        Member member = new Member(store, symbol);
        member.join(isPastComing);
        members.put(symbol, member);
    }

    private void leave(String symbol, String book) {
        holdersOf(symbol).remove(book);
        if (holdersOf(symbol).isEmpty()) {
            holders.remove(symbol);
            if (subscriptions.unsubscribe(symbol)) {
                requireNonNull(members.remove(symbol)).delete();
            }
        }
    }

    private SortedMap<String, Book> holdersOf(String symbol) {
        return holders.getOrDefault(symbol, Collections.emptySortedMap());
    }

    private Book book(String name) {
        return books.computeIfAbsent(
                name, unused -> new Book(name, rules, new StoredBook(store, name), this::member, output));
    }
}
