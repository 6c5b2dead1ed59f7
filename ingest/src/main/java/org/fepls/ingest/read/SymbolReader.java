package org.fepls.ingest.read;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.fepls.producer.file.internal.columns.FieldFinder;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.nested.Field;
import org.fepls.producer.file.internal.nested.FlatRow;
import org.fepls.schemas.Symbols;
import org.fepls.schemas.registry.SchemaRegistry;
import org.jspecify.annotations.Nullable;

/** Tells which symbol a row is of: by a field, or else by its channel, its key or its topic. */
final class SymbolReader {
    private static final int MAX_KEPT = 100_000;

    private final TopicHints hints;
    private final Findings findings;
    private final Decoder keys;
    private final Map<String, String> checked = new HashMap<>();
    private final Map<Clues, Optional<Found>> guessed = new HashMap<>();

    /** A symbol that has no field of its own, and where it stood. */
    record Found(String symbol, String place) {}

    /** A letter is the text of a field with a name of one letter, and a rival is any field that looks like a ticker. */
    private record Clues(String topic, ByteBuffer key, String channel, String letter, boolean hasRivals) {}

    SymbolReader(TopicHints hints, SchemaRegistry registry, Findings findings) {
        this.hints = hints;
        this.findings = findings;
        keys = new Decoder(registry);
    }

    /** Takes the text of the symbol's own field. */
    String ofField(String text) {
        String symbol = checked.get(text);
        if (symbol == null) {
            symbol = check(text);
            keep(checked, text, symbol);
        }
        return symbol;
    }

    /** Takes a row without such a field. The tickers are its fields that look like one. */
    Optional<Found> guess(Message message, TableRow row, @Nullable Field channel, List<Field> tickers) {
        boolean isLetter = tickers.size() == 1 && tickers.get(0).name().length() == 1;
        Clues clues = new Clues(
                message.topic(),
                ByteBuffer.wrap(Objects.requireNonNullElse(message.key(), new byte[0])),
                channel == null ? "" : row.field(channel.column()),
                isLetter ? row.field(tickers.get(0).column()) : "",
                !tickers.isEmpty());
        Optional<Found> found = guessed.get(clues);
        if (found == null) {
            found = find(
                            clues,
                            String.valueOf(channel),
                            isLetter ? tickers.get(0).toString() : "")
                    .map(written -> new Found(check(written.symbol()), written.place()));
            keep(guessed, clues, found);
        }
        return found;
    }

    private Optional<Found> find(Clues clues, String channelName, String letterName) {
        String given = hints.fields().symbol();
        if (given != null) {
            return Optional.of(new Found(given, "that of --symbol"));
        }
        Optional<Found> key = keyText(clues.key()).map(text -> new Found(text, "the record's key"));
        String inTopic = "in the topic's name";
        String named = hints.fields().symbolColumn();
        if (named != null) {
            return switch (named) {
                case TopicHints.KEY -> key;
                case TopicHints.TOPIC -> Optional.of(new Found(Tickers.ofTopic(clues.topic()), inTopic));
                default -> Optional.empty();
            };
        }
        Optional<Found> topic = Tickers.within(clues.topic()).map(text -> new Found(text, inTopic));
        boolean isTopicOfPair =
                topic.filter(found -> Tickers.isPair(found.symbol())).isPresent();
        return Tickers.within(clues.channel())
                .map(text -> new Found(text, "in " + channelName))
                .or(() -> key.filter(found -> Tickers.isInCapitals(found.symbol()))
                        // On a topic for one pair, a key in capitals is the exchange's name.
                        .filter(found -> !isTopicOfPair || Tickers.isPair(found.symbol())))
                .or(() -> Optional.of(new Found(clues.letter(), letterName)).filter(found -> !letterName.isEmpty()))
                .or(() -> topic.or(() -> key.filter(found -> Tickers.mayBeSymbol(found.symbol(), clues.topic())))
                        .filter(found -> !clues.hasRivals()));
    }

    /** A key is plain text, or a record whose symbol or only field counts. */
    @SuppressWarnings("ByteBufferBackingArray") // The buffer wraps a whole key.
    private Optional<String> keyText(ByteBuffer key) {
        byte[] bytes = key.array();
        if (bytes.length == 0 || !(bytes[0] == 0 || bytes[0] == '{' || bytes[0] == '"')) {
            return Optional.of(new String(bytes, UTF_8).strip()).filter(text -> !text.isEmpty());
        }
        try {
            FlatRow row = requireNonNull(keys.decode(bytes, null).nextRow());
            Field field = new FieldFinder(row.fields()).choose(null, null, null).symbol();
            return field == null && row.width() != 1
                    ? Optional.empty()
                    : Optional.of(row.values().field(field == null ? 0 : field.column()));
        } catch (UnusableException noSymbol) {
            return Optional.empty();
        }
    }

    private String check(String text) {
        String given = hints.fields().symbol();
        if (given != null && !given.equals(text)) {
            findings.rename(text);
        }
        String symbol = given != null ? given : Normalizer.normalize(text, Normalizer.Form.NFC);
        Symbols.flaw(symbol).ifPresent(flaw -> {
            throw new UnusableException(Rejection.BAD_SYMBOL, flaw);
        });
        return symbol;
    }

    private static <K, V> void keep(Map<K, V> known, K key, V value) {
        if (known.size() == MAX_KEPT) {
            known.clear();
        }
        known.put(key, value);
    }
}
