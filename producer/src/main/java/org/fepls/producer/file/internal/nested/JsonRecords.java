package org.fepls.producer.file.internal.nested;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Set;

/** Reads JSON into a {@link FlatRecord}, without building a tree. Numbers keep the digits that they were written with. */
public final class JsonRecords {
    /** Python writes NaN, and people leave a comma at the end. */
    public static final JsonFactory PARSERS = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS, JsonReadFeature.ALLOW_TRAILING_COMMA)
            .build();

    private static final ObjectMapper TREES = new ObjectMapper();
    private static final Set<String> SIDES = Set.of("BID", "ASK");

    private final FlatRecord record;

    public JsonRecords(FlatRecord record) {
        this.record = record;
    }

    /** Reads all that the parser has as one record. */
    public void readAll(JsonParser in) throws IOException {
        FieldPath root = record.begin();
        if (in.nextToken() == null) {
            throw new JsonParseException(in, "it is empty");
        }
        value(in, FlatRecord.WHOLE, root, true);
        if (in.nextToken() != null) {
            throw new JsonParseException(in, "more follows the first value");
        }
    }

    /** Reads the value at which the parser stands as one record. */
    public void readValue(JsonParser in) throws IOException {
        value(in, FlatRecord.WHOLE, record.begin(), true);
    }

    /** Says what is wrong with some JSON, without the parser's advice to programmers. */
    public static String flawOf(JsonProcessingException failure) {
        return failure.getOriginalMessage().replaceFirst("(?s)(:| \\(| within).*", "");
    }

    private void value(JsonParser in, int part, FieldPath path, boolean isRoot) throws IOException {
        switch (in.currentToken()) {
            case START_OBJECT -> object(in, part, path, isRoot);
            case START_ARRAY -> array(in, part, path);
            case VALUE_NULL -> record.add(part, path, "");
            default -> scalar(in, part, path);
        }
    }

    private void scalar(JsonParser in, int part, FieldPath path) throws IOException {
        char[] text = in.getTextCharacters();
        int from = in.getTextOffset();
        int to = from + in.getTextLength();
        if (in.hasToken(JsonToken.VALUE_NUMBER_FLOAT) && hasExponent(text, from, to)) {
            record.add(part, path, LogicalTypes.number(in.getDoubleValue()));
            return;
        }
        while (from < to && text[from] <= ' ') {
            from++;
        }
        while (from < to && text[to - 1] <= ' ') {
            to--;
        }
        record.add(part, path, text, from, to);
    }

    private static boolean hasExponent(char[] number, int from, int to) {
        for (int at = from; at < to; at++) {
            if (number[at] == 'e' || number[at] == 'E') {
                return true;
            }
        }
        return false;
    }

    private void object(JsonParser in, int part, FieldPath path, boolean isRoot) throws IOException {
        for (String name = in.nextFieldName(); name != null; name = in.nextFieldName()) {
            if (!in.nextToken().isStructStart()) {
                value(in, part, path.child(name), false);
            } else if (isRoot && name.equals("schema")) {
                ConnectTypes.apply(TREES.readTree(in), path.child("payload"), record);
            } else {
                member(in, part, path, name);
            }
        }
    }

    /** What stands under a ticker or a time is a part, with that as one more field. */
    private void member(JsonParser in, int part, FieldPath path, String name) throws IOException {
        Look look = Look.of(name);
        if (look.isMoment() || (look == Look.TICKER && !SIDES.contains(name))) {
            int inner = record.open(part);
            FieldPath any = path.child(FieldPath.ANY);
            record.add(inner, any.child(look.isMoment() ? "time" : "name"), name);
            value(in, inner, any, false);
        } else {
            value(in, part, path.child(name), false);
        }
    }

    private void array(JsonParser in, int part, FieldPath path) throws IOException {
        for (int place = 1; in.nextToken() != JsonToken.END_ARRAY; place++) {
            switch (in.currentToken()) {
                case START_OBJECT -> object(in, record.open(part), path, false);
                case START_ARRAY -> array(in, record.open(part), path.child(FieldPath.ANY));
                default -> value(in, part, path.place(place), false);
            }
        }
    }
}
