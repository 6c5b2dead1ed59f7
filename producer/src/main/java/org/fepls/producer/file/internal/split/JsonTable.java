package org.fepls.producer.file.internal.split;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fepls.producer.InputException;
import org.fepls.producer.file.internal.decode.Encoding;
import org.fepls.producer.file.internal.field.DecimalMark;
import org.fepls.producer.file.internal.field.TableRow;
import org.fepls.producer.file.internal.nested.Field;
import org.fepls.producer.file.internal.nested.FieldPath;
import org.fepls.producer.file.internal.nested.FlatRecord;
import org.fepls.producer.file.internal.nested.FlatRow;
import org.fepls.producer.file.internal.nested.JsonRecords;
import org.fepls.producer.file.internal.nested.Look;
import org.fepls.producer.file.internal.open.ReadAhead;
import org.fepls.producer.file.internal.open.Source;
import org.jspecify.annotations.Nullable;

/** JSON or JSON Lines as a table. The fields of its first rows are its columns. */
public final class JsonTable extends Table {
    private static final Pattern START =
            Pattern.compile("\\s*(\\{\\s*[\"}]|\\[\\s*([\\[{\\]]|\"[^\"]*\"\\s*,|[\\d.]+\\s*,))");
    private static final int MAX_COLUMNS = 200;

    private final ReadAhead bytes;
    private final BufferedReader text;
    private final FlatRecord record = new FlatRecord();
    private final JsonRecords records = new JsonRecords(record);
    private final Map<FieldPath, Integer> columns = new LinkedHashMap<>();
    private final TableRow row = new TableRow(column -> DecimalMark.POINT);

    /** Null for JSON Lines, where each line has a parser of its own so that a damaged one can be skipped. */
    private final @Nullable JsonParser document;

    private boolean isSampled;
    private long line;
    private int given;

    /** Reads the sample. From a pipe of JSON Lines that is the lines of its start, since no more may come for long. */
    JsonTable(String name, ReadAhead bytes, Reader text, Charset charset, String start, boolean hasEnded) {
        super(name, charset, NO_SEPARATOR, new ArrayList<>(), hasEnded);
        this.bytes = bytes;
        this.text = new BufferedReader(text);
        boolean isLines = isLines(start, hasEnded);
        try {
            document = isLines ? null : JsonRecords.PARSERS.createParser(this.text);
        } catch (IOException e) {
            throw Source.unreadable(name, e);
        }
        long lastLine = isLines && !hasEnded ? start.lines().count() - (start.endsWith("\n") ? 0 : 1) : Long.MAX_VALUE;
        while (sample().size() < Dialect.MAX_SAMPLE_ROWS && readRow(lastLine)) {
            sample().add(row.copy());
        }
        // The sample's first rows were made before all the columns were known.
        sample().forEach(this::pad);
        sample().add(
                        0,
                        givenHeader(columns.keySet().stream()
                                .map(JsonTable::heading)
                                .toList()));
        isSampled = true;
    }

    static boolean isJson(String start) {
        return START.matcher(start).lookingAt();
    }

    /** Tells whether the bytes start a value of JSON that has to be read on before it gives a sample. */
    static boolean isDocument(byte[] start, int length) {
        String text = new String(start, 0, length, Encoding.of(Arrays.copyOf(start, length))).replace("\uFEFF", "");
        return isJson(text) && !isLines(text, false);
    }

    /** Returns each column's path. */
    public List<FieldPath> paths() {
        return List.copyOf(columns.keySet());
    }

    @Override
    public String format() {
        return "JSON";
    }

    @Override
    public @Nullable TableRow next() {
        if (given < sample().size()) {
            return sample().get(given++);
        }
        return readRow(Long.MAX_VALUE) ? row : null;
    }

    @Override
    public void close() {
        bytes.close();
    }

    /** Tells whether the first line is a whole value, and is not all that there is. */
    private static boolean isLines(String start, boolean hasEnded) {
        List<String> lines =
                start.lines().filter(line -> !line.isBlank()).limit(2).toList();
        try (JsonParser in = JsonRecords.PARSERS.createParser(lines.get(0))) {
            in.nextToken();
            return in.skipChildren().nextToken() == null && (lines.size() > 1 || !hasEnded);
        } catch (IOException partOfAValue) {
            return false;
        }
    }

    private static String heading(FieldPath path) {
        return path.isPlace() ? "" : path.toString();
    }

    private boolean readRow(long lastLine) {
        FlatRow flat = record.nextRow();
        try {
            while (flat == null) {
                if (line >= lastLine || !(document == null ? readLine() : readValue(document))) {
                    return false;
                }
                flat = record.nextRow();
            }
        } catch (JsonProcessingException e) {
            long at = e.getLocation() == null ? line : e.getLocation().getLineNr();
            throw new InputException(name() + ", line " + at + ": the JSON is damaged or cut short ("
                    + JsonRecords.flawOf(e) + "). Mend it, or fetch the file again.");
        } catch (IOException e) {
            throw Source.unreadable(name(), e);
        }
        fill(flat);
        return true;
    }

    private boolean readLine() throws IOException {
        String written = text.readLine();
        line++;
        if (written != null && !written.isBlank()) {
            try (JsonParser in = JsonRecords.PARSERS.createParser(written)) {
                records.readAll(in);
            } catch (JsonProcessingException damaged) {
                // A row without fields is counted as one whose time cannot be read.
                record.begin();
            }
        }
        return written != null;
    }

    /** The values of an outermost array are records of their own, so that it need not fit the heap. */
    private boolean readValue(JsonParser in) throws IOException {
        JsonToken token = in.nextToken();
        while (token == JsonToken.END_ARRAY
                || (token == JsonToken.START_ARRAY
                        && in.getParsingContext().getParent().inRoot())) {
            token = in.nextToken();
        }
        if (token != null) {
            line = in.currentTokenLocation().getLineNr();
            records.readValue(in);
        }
        return token != null;
    }

    private void fill(FlatRow flat) {
        if (!isSampled) {
            addColumns(flat);
        }
        int[] fieldOfColumn = new int[columns.size()];
        Arrays.fill(fieldOfColumn, flat.width());
        for (int field = 0; field < flat.width(); field++) {
            Integer column = columns.get(flat.path(field));
            if (column != null) {
                fieldOfColumn[column] = field;
            }
        }
        TableRow values = flat.values();
        row.clear(line);
        for (int field : fieldOfColumn) {
            row.add(values.text(), values.start(field), values.end(field));
        }
    }

    private void addColumns(FlatRow flat) {
        // Times under one name are a column.
        List<Field> fields = flat.fields();
        long times = fields.stream()
                .filter(field -> !field.path().holder().isEmpty()
                        && !field.path().holder().equals(FieldPath.ANY))
                .filter(field -> (field.path().isPlace() && field.look().isMoment())
                        || Look.of(field.name()).isMoment())
                .count();
        if (times > 1) {
            throw new InputException(name() + ", line " + line + ": it has an array or an object for each column."
                    + " Write a record for each bar, as pandas does with orient='records'.");
        }
        boolean isArray = flat.width() > 0 && flat.path(0).isPlace();
        for (Field field : fields) {
            // Around an array only a symbol matters. Among named fields an array is a trade's conditions or the like.
            boolean matters = isArray
                    ? field.path().isPlace() || field.look().isWord()
                    : !field.path().isPlace();
            if (matters && columns.size() < MAX_COLUMNS) {
                columns.putIfAbsent(field.path(), columns.size());
            }
        }
    }

    private void pad(TableRow early) {
        while (early.width() < columns.size()) {
            early.add("");
        }
    }
}
