package org.fepls.report.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.PrettyPrinter;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Writes JSON whose nesting is that of the calls. Starting Jackson's mapper would slow each backtest. */
public final class JsonOutput implements AutoCloseable {
    private final JsonGenerator json;

    private interface Step {
        void take() throws IOException;
    }

    public JsonOutput(Writer writer) {
        this(writer, new DefaultPrettyPrinter().withObjectIndenter(new DefaultIndenter("  ", "\n")));
    }

    JsonOutput(Writer writer, @Nullable PrettyPrinter layout) {
        try {
            json = new JsonFactory().createGenerator(writer).setPrettyPrinter(layout);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Names the value that comes next. */
    public JsonOutput key(String name) {
        write(() -> json.writeFieldName(name));
        return this;
    }

    public void object(Runnable fields) {
        write(json::writeStartObject);
        fields.run();
        write(json::writeEndObject);
    }

    public void array(Runnable items) {
        write(json::writeStartArray);
        items.run();
        write(json::writeEndArray);
    }

    /** Writes an array with an object for each item. */
    public <T> void objects(List<T> items, Consumer<T> fields) {
        array(() -> items.forEach(item -> object(() -> fields.accept(item))));
    }

    public void text(@Nullable String value) {
        write(() -> json.writeString(value));
    }

    public void bool(boolean value) {
        write(() -> json.writeBoolean(value));
    }

    public void count(long value) {
        write(() -> json.writeNumber(value));
    }

    /** Writes a chart's values, in which the text NaN is a break in the line. */
    void series(List<Double> values) {
        array(() -> values.forEach(value -> write(() -> json.writeNumber(value))));
    }

    /** JSON has only finite numbers, so any other is null. */
    public void number(double value) {
        write(Double.isFinite(value) ? () -> json.writeNumber(value) : json::writeNull);
    }

    @Override
    public void close() {
        write(() -> json.writeRaw('\n'));
        write(json::close);
    }

    private static void write(Step step) {
        try {
            step.take();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
