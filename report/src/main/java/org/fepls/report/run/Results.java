package org.fepls.report.run;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.DailyCurve;
import org.fepls.avro.Forecast;
import org.fepls.avro.Withdrawal;
import org.fepls.display.AnyBreach;
import org.fepls.display.SentLine;
import org.fepls.report.Rejections;
import org.fepls.report.output.Spool;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.internal.book.Books;
import org.fepls.stream.Output;
import org.fepls.stream.internal.census.DayCensus;
import org.fepls.stream.pair.Pair;

/**
 * The results of a run, gathered from a backtest as they come or from the topics afterwards. Threads may publish at
 * once, and wait only for those of the same pair. What grows by the hour goes to disk.
 */
public final class Results implements Output {
    private static final List<Topic<?>> TOPICS_OF_A_MEASURE =
            List.of(Topic.OUTCOMES, Topic.BREACHES, Topic.FORECASTS, Topic.PAIR_STATUS, Topic.DIRECTIONS);

    private final Map<Measure, Map<String, PairResults>> measures = new EnumMap<>(Measure.class);
    private final Map<String, Baselines> baselines = new ConcurrentHashMap<>();
    private final Map<String, BookResults> books = new ConcurrentSkipListMap<>();
    private final Spool spool = new Spool();
    private final DayCensus days = new DayCensus();
    private final Set<String> symbolsRead = new TreeSet<>();
    private final Rejections rejections = new Rejections();

    private final List<Withdrawal> withdrawals = Collections.synchronizedList(new ArrayList<>());
    private List<SentLines> sent = List.of();
    private volatile boolean hasNews;
    private Origin origin = Origin.of("");

    public Results(Set<Measure> monitored) {
        monitored.forEach(measure -> measures.put(measure, new ConcurrentHashMap<>()));
    }

    /** Returns the topics that these results are made of. Those of books, if there are any, are {@link Topic#OF_BOOKS}. */
    public List<Topic<?>> topics() {
        List<Topic<?>> topics = new ArrayList<>(List.of(Topic.DAILY_CURVES, Topic.WITHDRAWALS));
        measures().forEach(measure -> TOPICS_OF_A_MEASURE.forEach(topic -> topics.add(topic.of(measure))));
        return topics;
    }

    public List<Measure> measures() {
        return List.copyOf(measures.keySet());
    }

    @Override
    public <V extends SpecificRecord> void publish(Topic<V> topic, String key, V value) {
        if (value instanceof Forecast forecast && !forecast.getEvents().isEmpty()) {
            hasNews = true;
        }
        if (value instanceof Withdrawal withdrawal) {
            withdrawals.add(withdrawal);
        }
        if (value instanceof DailyCurve day) {
            baselines(key).add(day);
            days.add(day);
        } else if (Topic.OF_BOOKS.contains(topic)
                || (value instanceof Withdrawal ofBook && ofBook.getMeasure().equals(Books.MEASURE))) {
            books.computeIfAbsent(key, BookResults::new).add(value);
        } else if (value instanceof Withdrawal withdrawal) {
            add(Measure.parse(withdrawal.getMeasure()), key, value);
        } else if (TOPICS_OF_A_MEASURE.contains(topic.of(Measure.JUMP))) {
            add(topic.measure(), key, value);
        }
    }

    /** The topic of withdrawals may hold those of a measure that is no longer monitored. */
    private void add(Measure measure, String pair, SpecificRecord result) {
        Map<String, PairResults> pairs = measures.get(measure);
        if (pairs != null) {
            pairs.computeIfAbsent(pair, unused -> new PairResults(pair, measure, spool))
                    .add(result);
        }
    }

    /** Takes the symbols of the input, so that one without any result is not passed over in silence. */
    public synchronized Results expecting(Set<String> ofInput) {
        symbolsRead.addAll(ofInput);
        return this;
    }

    /** Takes what the report says of where the results come from. */
    public synchronized Results from(Origin source) {
        origin = source;
        return this;
    }

    /** Chooses and words, for each destination, what it would have been sent. */
    public interface Sender {
        SortedMap<String, List<SentLine>> linesOf(
                List<AnyBreach> alerts, List<Withdrawal> withdrawals, Set<String> pairs);
    }

    /** Takes what the sender makes of the alerts, once all are there. */
    public synchronized void rehearse(Sender sender) {
        List<AnyBreach> alerts = AlertLines.gather(this, BookResults::alerts, PairResults::alerts)
                .toList();
        Set<String> pairs =
                measures.values().stream().flatMap(own -> own.keySet().stream()).collect(Collectors.toSet());
        sent = sender.linesOf(alerts, withdrawals, pairs).entrySet().stream()
                .map(to -> SentLines.of(to.getKey(), to.getValue(), alerts))
                .toList();
    }

    synchronized List<SentLines> sent() {
        return sent;
    }

    public boolean isEmpty() {
        return books.isEmpty() && measures.values().stream().allMatch(Map::isEmpty);
    }

    boolean hasNews() {
        return hasNews;
    }

    synchronized Origin origin() {
        return origin;
    }

    synchronized List<String> symbolsRead() {
        return List.copyOf(symbolsRead);
    }

    List<BookResults> books() {
        return List.copyOf(books.values());
    }

    DayCensus days() {
        return days;
    }

    public void reject(String reason, String detail) {
        rejections.add(reason, detail);
    }

    /** Returns the results of {@code jump}, by the pair's name. */
    public List<PairResults> pairs() {
        return pairs(Measure.JUMP);
    }

    /** Returns the results of a measure, by the pair's name. */
    public List<PairResults> pairs(Measure measure) {
        return measures.getOrDefault(measure, Map.of()).values().stream()
                .sorted(Comparator.comparing(PairResults::pair))
                .toList();
    }

    /** Returns a sentence for each reason for which records were refused. */
    public List<String> rejections() {
        return rejections.sentences();
    }

    /** Returns the baselines of the pair, which see its response's own past. */
    public Baselines baselines(PairResults pair) {
        return baselines(Pair.parse(pair.pair()).response());
    }

    private Baselines baselines(String symbol) {
        return baselines.computeIfAbsent(symbol, unused -> new Baselines(measures(), spool));
    }
}
