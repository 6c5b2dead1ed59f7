package org.fepls.ingest.read;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.fepls.producer.file.internal.nested.FlatRecord;
import org.fepls.producer.file.internal.nested.FlatRow;
import org.fepls.schemas.InputLimits;
import org.fepls.schemas.registry.SchemaRegistry;

/** Finds the quotes in records. It works out how to read each shape once. It is not thread-safe. */
public final class QuoteReader {
    private static final int MAX_SHAPES = 1000;

    private final TopicHints hints;
    private final Findings findings;
    private final Decoder values;
    private final SymbolReader symbols;
    private final Shape shape = new Shape();
    private final Map<Shape, Known> shapes = new HashMap<>();

    /** A shape's reader, and the topics on which it has given a quote. */
    private record Known(RowReader reader, Map<String, Findings.OfTopic> topics) {}

    public QuoteReader(TopicHints hints, SchemaRegistry registry, Findings findings) {
        this.hints = hints;
        this.findings = findings;
        values = new Decoder(registry);
        symbols = new SymbolReader(hints, registry, findings);
    }

    /**
     * Passes on the record's quotes. A deletion has none.
     *
     * @throws UnusableException if the record has no quote, or after its other quotes if one of them is unsound
     */
    public void read(Message message, long nowMillis, Consumer<Quote> quotes) {
        byte[] value = message.value();
        if (value == null || value.length == 0) {
            return;
        }
        try {
            readRows(values.decode(value, message.schemaHeader()), message, nowMillis, quotes);
        } catch (UnusableException e) {
            findings.of(message.topic()).note(e);
            throw e;
        }
    }

    private void readRows(FlatRecord record, Message message, long nowMillis, Consumer<Quote> quotes) {
        UnusableException unsound = null;
        UnusableException priceless = null;
        boolean hasQuote = false;
        for (FlatRow row = record.nextRow(); row != null; row = record.nextRow()) {
            Known known = knownOf(row);
            if (known.reader().isDeletion()) {
                return;
            }
            try {
                quotes.accept(quoteOf(row, known, message, nowMillis));
                hasQuote = true;
            } catch (UnusableException e) {
                priceless = known.reader().isPriceless() ? e : priceless;
                unsound = known.reader().isPriceless() ? unsound : e;
            }
        }
        if (unsound != null || !hasQuote) {
            throw requireNonNull(unsound != null ? unsound : priceless);
        }
    }

    private Quote quoteOf(FlatRow row, Known known, Message message, long nowMillis) {
        RowReader reader = known.reader();
        Quote quote = reader.read(row.values(), message);
        if (quote.micros() / 1000 > nowMillis + InputLimits.MAX_AHEAD_OF_BROKER.toMillis()) {
            throw new UnusableException(
                    Rejection.FUTURE,
                    "the time is " + quote.minute() + ", which is ahead of the clock. Check --zone and --time-column");
        }
        Findings.OfTopic topic = known.topics().get(message.topic());
        if (topic != null) {
            topic.admit(reader.lacks());
            return quote;
        }
        topic = findings.of(message.topic());
        topic.admit(reader.lacks());
        known.topics().put(message.topic(), topic);
        findings.note(reader.describe(message.topic(), values.format()));
        return quote;
    }

    private Known knownOf(FlatRow row) {
        Known known = shapes.get(shape.of(row));
        if (known == null) {
            if (shapes.size() == MAX_SHAPES) {
                shapes.clear();
            }
            known = new Known(new RowReader(row, hints, symbols), new HashMap<>());
            shapes.put(new Shape(shape), known);
        }
        return known;
    }
}
