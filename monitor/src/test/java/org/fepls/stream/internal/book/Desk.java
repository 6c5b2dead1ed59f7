package org.fepls.stream.internal.book;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.BookStatus;
import org.fepls.avro.Holding;
import org.fepls.avro.Holdings;
import org.fepls.avro.Outlook;
import org.fepls.avro.Withdrawal;
import org.fepls.estimator.model.CalibratedModel;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.Markets;
import org.fepls.stream.Rules;
import org.fepls.stream.day.Calendars;
import org.fepls.stream.day.OutlookScope;
import org.fepls.stream.day.Screening;
import org.fepls.stream.day.TradingHours;
import org.fepls.stream.internal.PathMinute;
import org.fepls.stream.pair.Pairs;
import org.fepls.stream.state.MemoryStore;
import org.jspecify.annotations.Nullable;

/** A book stage with its store and results, and seeded prices to give it. Inputs go through their bytes. */
final class Desk implements Subscriptions, BookOutput {
    static final int BAR_MINUTES = 4;
    private static final Rules DEFAULTS =
            Rules.of(new CalibratedModel(), Pairs.EACH_WITH_ITSELF).with(Screening.DEFAULT);

    final List<String> subscribed = new ArrayList<>();
    private final List<SpecificRecord> published = new ArrayList<>();
    private final BookRules rules;
    private final boolean sendsPasts;
    private MemoryStore store = new MemoryStore();
    private BookStage stage;

    Desk() {
        this(false, 500);
    }

    /** The book named ny has the hours of New York's exchange. */
    Desk(boolean sendsPasts, int windowDays) {
        BookRules usual = DEFAULTS.ofBooks();
        Calendars calendars =
                new Calendars(TradingHours.UTC_DAY, Map.of("ny", TradingHours.parse("America/New_York 09:32-16:00")));
        this.rules = new BookRules(usual.model(), calendars, windowDays, 5, 200, true, usual.news(), OutlookScope.ALL);
        this.sendsPasts = sendsPasts;
        stage = new BookStage(rules, store, this, this);
    }

    static Holding quantity(String symbol, double quantity) {
        return new Holding(symbol, quantity, null, 1.0, null);
    }

    static Holding value(String symbol, double value) {
        return new Holding(symbol, null, value, 1.0, null);
    }

    /** Returns a random walk from a price of 100. */
    static List<PathMinute> walk(long seed, int days) {
        Random random = new Random(seed);
        List<PathMinute> bars = new ArrayList<>();
        double close = 100;
        for (int minute = 0; minute < days * 1440; minute += BAR_MINUTES) {
            double change = 1e-3 * random.nextGaussian();
            close *= Math.exp(change);
            bars.add(new PathMinute(Markets.at(0, minute), change, close, Instant.EPOCH, null));
        }
        return bars;
    }

    /** Returns the bars with one more log change at a minute, which stays in the price. */
    static List<PathMinute> moved(
            List<PathMinute> bars, Instant minute, double change, @Nullable Instant takesBackFrom) {
        return bars.stream()
                .map(bar -> bar.minute().isBefore(minute)
                        ? bar
                        : new PathMinute(
                                bar.minute(),
                                bar.change() + (bar.minute().equals(minute) ? change : 0),
                                bar.close() * Math.exp(change),
                                bar.receivedAt(),
                                bar.minute().equals(minute) ? takesBackFrom : bar.takesBackFrom()))
                .toList();
    }

    static List<PathMinute> between(List<PathMinute> bars, Instant from, Instant until) {
        return bars.stream()
                .filter(bar -> !bar.minute().isBefore(from) && bar.minute().isBefore(until))
                .toList();
    }

    static double closeBefore(List<PathMinute> bars, Instant minute) {
        List<PathMinute> earlier = between(bars, Instant.MIN, minute);
        return earlier.get(earlier.size() - 1).close();
    }

    Desk hold(String book, Holding... holdings) {
        return trade(book, Books.FROM_THE_START, holdings);
    }

    Desk trade(String book, Instant time, Holding... holdings) {
        return send(new BookInput.Change(new Holdings(book, List.of(holdings), time, false)));
    }

    Desk send(String symbol, List<PathMinute> bars) {
        return send(new BookInput.Prices(symbol, bars));
    }

    Desk send(BookInput input) {
        stage.accept(BookInput.fromBytes(input.toBytes()), Instant.EPOCH);
        return this;
    }

    /** Goes on from nothing but the bytes that the store holds now. */
    void restart() {
        MemoryStore copy = new MemoryStore();
        store.scan(new byte[0], new byte[] {-1}, copy::put);
        store = copy;
        stage = new BookStage(rules, store, this, this);
    }

    long storedBytes() {
        List<Integer> sizes = new ArrayList<>();
        store.scan(new byte[0], new byte[] {-1}, (key, value) -> sizes.add(value.length));
        return sizes.stream().mapToLong(size -> size).sum();
    }

    <T> List<T> all(Class<T> type) {
        return published.stream().filter(type::isInstance).map(type::cast).toList();
    }

    <T> T last(Class<T> type) {
        List<T> all = all(type);
        return all.get(all.size() - 1);
    }

    /** Returns all records by their book, in order within each. */
    List<String> results() {
        return published.stream()
                .sorted(Comparator.comparing(Desk::bookOf))
                .map(Object::toString)
                .toList();
    }

    private static String bookOf(SpecificRecord record) {
        String field = record instanceof Withdrawal || record instanceof Outlook ? "pair" : "book";
        return record.get(record.getSchema().getField(field).pos()).toString();
    }

    BookStatus status() {
        stage.announce(Instant.EPOCH);
        return last(BookStatus.class);
    }

    @Override
    public boolean subscribe(String symbol) {
        subscribed.add(symbol);
        return sendsPasts;
    }

    @Override
    public boolean unsubscribe(String symbol) {
        return subscribed.remove(symbol);
    }

    @Override
    public <V extends SpecificRecord> void publish(Topic<V> topic, String book, V value) {
        published.add(value);
    }
}
