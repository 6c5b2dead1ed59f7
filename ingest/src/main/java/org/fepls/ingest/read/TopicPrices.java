package org.fepls.ingest.read;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.fepls.producer.Prices;
import org.fepls.producer.Splits;
import org.fepls.producer.file.FileReport;
import org.fepls.producer.file.FileReport.Skipped;
import org.fepls.producer.file.Values;
import org.fepls.producer.file.internal.bars.QuoteSink.Quotes;
import org.fepls.producer.file.internal.merge.QuoteRelay;
import org.fepls.producer.file.internal.merge.QuoteSorter;
import org.fepls.producer.file.internal.merge.SymbolTable;
import org.fepls.producer.file.internal.split.Table;

/** Sorts the records of topics into bars as a file's rows are, and reports on each topic as on a file. */
public final class TopicPrices {
    private final TopicHints hints;
    private final SymbolTable symbols;
    private final QuoteSorter sorter = new QuoteSorter();
    private final QuoteRelay relay;
    private final Map<String, Quotes> bySymbol = new HashMap<>();
    private final Map<String, Tally> topics = new TreeMap<>();

    private static final class Tally {
        final List<Reading> readings = new ArrayList<>();
        final Map<Rejection, Skipped> skipped = new EnumMap<>(Rejection.class);
        long records;
    }

    public TopicPrices(TopicHints hints, Splits splits) {
        this.hints = hints;
        symbols = new SymbolTable(splits);
        relay = new QuoteRelay(Runnable::run, symbols, sorter);
    }

    public void note(Reading reading) {
        tallyOf(reading.topic()).readings.add(reading);
    }

    public void add(QuoteReader reader, Message message, long offset) {
        Tally tally = tallyOf(message.topic());
        tally.records++;
        try {
            reader.read(
                    message,
                    System.currentTimeMillis(),
                    quote -> bySymbol.computeIfAbsent(
                                    quote.symbol(), symbol -> relay.open(symbol, null, Values.PRICES, message.topic()))
                            .accept(quote.micros(), quote.price()));
        } catch (UnusableException e) {
            tally.skipped.merge(
                    e.reason(),
                    new Skipped("the fault " + e.reason().label() + " (" + e.detail() + ")", 1, List.of(offset)),
                    (first, next) -> new Skipped(first.reason(), first.count() + 1, first.firstLines()));
        }
    }

    /** Returns a report for each topic that gave a price. Where its records differ, it names all their fields. */
    public List<FileReport> reports() {
        return topics.entrySet().stream()
                .filter(topic -> !topic.getValue().readings.isEmpty())
                .map(topic -> reportOf(topic.getKey(), topic.getValue()))
                .toList();
    }

    /** Ends the input. */
    public Prices sorted(Consumer<String> remarks) {
        topics.values().stream()
                .flatMap(tally -> tally.readings.stream())
                .filter(reading -> !reading.isScaled())
                .forEach(reading -> remarks.accept(reading.sentence(hints)));
        relay.flush();
        return sorter.sorted(symbols, remarks);
    }

    private FileReport reportOf(String topic, Tally tally) {
        boolean isLocal = tally.readings.stream().anyMatch(Reading::hasLocalStamps);
        return new FileReport(
                topic,
                String.join(" and ", all(tally, reading -> List.of(reading.format()))),
                Table.NO_SEPARATOR,
                false,
                all(tally, Reading::time),
                all(tally, Reading::price),
                String.join(" and ", all(tally, reading -> List.of(reading.symbol()))),
                Values.PRICES,
                isLocal ? Objects.requireNonNullElse(hints.fields().zone(), ZoneOffset.UTC) : null,
                false,
                tally.records,
                List.copyOf(tally.skipped.values()));
    }

    private static List<String> all(Tally tally, Function<Reading, List<String>> part) {
        return tally.readings.stream()
                .map(part)
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private Tally tallyOf(String topic) {
        return topics.computeIfAbsent(topic, unused -> new Tally());
    }
}
