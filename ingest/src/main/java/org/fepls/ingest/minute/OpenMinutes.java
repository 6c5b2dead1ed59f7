package org.fepls.ingest.minute;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import org.fepls.ingest.read.Quote;
import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;

/**
 * One symbol's minutes that have yet to close, each with its last quote. There may be months of them while one lane is
 * read far ahead of another, so they are stored in pages, of which only the first and the last stay on the heap.
 */
final class OpenMinutes {
    private static final String PAGES = "p";
    private static final int PAGE_MINUTES = 30;

    private final String symbol;
    private final MinuteStore store;
    private final NavigableSet<Long> pageNumbers = new TreeSet<>();
    private final Map<Long, Page> loaded = new HashMap<>();

    private static final class Page {
        final NavigableMap<Long, Quote> quotes = new TreeMap<>();
        boolean isStored;
        boolean hasChanged;
    }

    OpenMinutes(String symbol, MinuteStore store) {
        this.symbol = symbol;
        this.store = store;
    }

    /** Tells each symbol's minutes of the pages that they have in the store. */
    static void restore(MinuteStore store, Function<String, OpenMinutes> ofSymbol) {
        store.scan(PAGES, (name, unused) -> {
            String[] numberAndSymbol = name.split(" ", 2);
            ofSymbol.apply(numberAndSymbol[1]).pageNumbers.add(Long.valueOf(numberAndSymbol[0]));
        });
    }

    boolean isEmpty() {
        return pageNumbers.isEmpty();
    }

    void add(Quote quote) {
        long number = Math.floorDiv(quote.epochMinute(), PAGE_MINUTES);
        Page page = page(number);
        pageNumbers.add(number);
        page.quotes.merge(quote.epochMinute(), quote, (known, next) -> next.replaces(known) ? next : known);
        page.hasChanged = true;
    }

    Quote first() {
        return page(pageNumbers.first()).quotes.firstEntry().getValue();
    }

    Quote removeFirst() {
        Page page = page(pageNumbers.first());
        Quote first = page.quotes.pollFirstEntry().getValue();
        page.hasChanged = true;
        if (page.quotes.isEmpty()) {
            pageNumbers.pollFirst();
        }
        return first;
    }

    void save() {
        loaded.forEach((number, page) -> {
            if (page.hasChanged && (page.isStored || !page.quotes.isEmpty())) {
                store.put(
                        keyOf(number),
                        page.quotes.isEmpty()
                                ? null
                                : new StateWriter()
                                        .list(page.quotes.values(), StoredQuotes::write)
                                        .toBytes());
                page.isStored = true;
                page.hasChanged = false;
            }
        });
        loaded.keySet().retainAll(isEmpty() ? List.of() : List.of(pageNumbers.first(), pageNumbers.last()));
    }

    private Page page(long number) {
        return loaded.computeIfAbsent(number, this::load);
    }

    private Page load(long number) {
        Page page = new Page();
        page.isStored = pageNumbers.contains(number);
        if (page.isStored) {
            new StateReader(requireNonNull(store.get(keyOf(number))))
                    .list(in -> StoredQuotes.read(symbol, in))
                    .forEach(quote -> page.quotes.put(quote.epochMinute(), quote));
        }
        return page;
    }

    private String keyOf(long number) {
        return PAGES + number + " " + symbol;
    }
}
