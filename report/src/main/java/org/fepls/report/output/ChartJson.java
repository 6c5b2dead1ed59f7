package org.fepls.report.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;

/** The JSON form of charts. It is written out by hand because starting Jackson's mapper would slow each backtest. */
final class ChartJson {
    private ChartJson() {}

    static String of(List<Chart> charts) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            json.writeStartArray();
            for (Chart chart : charts) {
                chart(chart, json);
            }
            json.writeEndArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    private static void chart(Chart chart, JsonGenerator json) throws IOException {
        json.writeStartObject();
        json.writeStringField("title", chart.title());
        axis("x", chart.x(), json);
        axis("y", chart.y(), json);
        json.writeArrayFieldStart("series");
        for (Chart.Trace series : chart.series()) {
            json.writeStartObject();
            json.writeStringField("name", series.name());
            json.writeStringField("kind", series.kind().name());
            numbers("x", series.x(), json);
            numbers("y", series.y(), json);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private static void axis(String name, Chart.Axis axis, JsonGenerator json) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeStringField("title", axis.title());
        json.writeStringField("scale", axis.scale().name());
        json.writeEndObject();
    }

    private static void numbers(String name, List<Double> values, JsonGenerator json) throws IOException {
        json.writeArrayFieldStart(name);
        for (double value : values) {
            json.writeNumber(value);
        }
        json.writeEndArray();
    }
}
