package org.fepls.report.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.fepls.display.PageAsset;

/** Builds one self-contained page from top to bottom. All that it is given stays text. */
public final class HtmlReport {
    private static final String PAGE = """
            <!doctype html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <link rel="icon" href="data:,">
            <title>%1$s</title>
            <style>%2$s</style>
            </head>
            <body>
            <main>
            <h1>%1$s</h1>
            %3$s</main>
            <script>%4$s</script>
            <script>const charts = %5$s;</script>
            <script>%6$s</script>
            </body>
            </html>
            """;

    private final String title;
    private final StringBuilder body = new StringBuilder();
    private final List<Chart> charts = new ArrayList<>();

    public HtmlReport(String title) {
        this.title = title;
    }

    public HtmlReport heading(String text) {
        body.append(element("h2", text)).append('\n');
        return this;
    }

    public HtmlReport paragraph(String text) {
        body.append(element("p", text)).append('\n');
        return this;
    }

    public HtmlReport subheading(String text) {
        body.append(element("h3", text)).append('\n');
        return this;
    }

    /** Adds a box that stands out, unless there are no lines. */
    public HtmlReport warnings(List<String> lines) {
        if (!lines.isEmpty()) {
            body.append("<div class=\"card warnings\">\n");
            lines.forEach(this::paragraph);
            body.append("</div>\n");
        }
        return this;
    }

    public HtmlReport table(List<String> header, List<List<String>> rows) {
        return table(TextGrid.of(header, rows.stream()));
    }

    /** Adds a table, unless it has no rows. */
    public HtmlReport table(TextGrid table) {
        if (!table.isEmpty()) {
            body.append("<div class=\"card scrolls\"><table><thead>")
                    .append(row("th", Cell.row(table.header())))
                    .append("</thead><tbody>");
            table.body().forEach(cells -> body.append(row("td", cells)));
            body.append("</tbody></table>");
            table.footnotes().forEach(note -> body.append(element("p", "footnote", note)));
            body.append("</div>\n");
        }
        return this;
    }

    /** Marks what {@code content} adds with a class. */
    public HtmlReport section(String name, Runnable content) {
        body.append("<section class=\"").append(name).append("\">\n");
        content.run();
        body.append("</section>\n");
        return this;
    }

    /** Puts what {@code content} adds under a title, which the reader clicks to see it. */
    public HtmlReport folded(String title, Runnable content) {
        body.append("<details>").append(element("summary", title)).append('\n');
        content.run();
        body.append("</details>\n");
        return this;
    }

    /** Adds figures side by side, as many to a row as fit. */
    public HtmlReport figures(List<Chart> figures) {
        body.append("<div class=\"figures\">\n");
        figures.forEach(chart -> body.append("<figure>")
                .append(element("figcaption", chart.title()))
                .append(element("div", chart.zooms() ? "chart zooms" : "chart", ""))
                .append("</figure>\n"));
        body.append("</div>\n");
        charts.addAll(figures);
        return this;
    }

    /** Writes the page as {@code report.html}. */
    public void writeTo(OutputFolder folder) {
        StringWriter text = new StringWriter();
        try (JsonOutput json = new JsonOutput(text, null)) {
            json.objects(charts, chart -> chart.writeTo(json));
        }
        // Or a name such as </script> would end the script.
        String data = text.toString().strip().replace("<", "\\u003c");
        folder.writeText(
                "report.html",
                PAGE.formatted(
                        escape(title),
                        PageAsset.STYLE.text() + resource("report.css"),
                        body,
                        PageAsset.CHART_LIBRARY.text() + "\n" + PageAsset.CHARTS.text(),
                        data,
                        resource("report.js")));
    }

    private static String resource(String name) {
        try (InputStream in = requireNonNull(HtmlReport.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String row(String tag, List<Cell> cells) {
        return cells.stream()
                .map(cell -> cell.tone() == Cell.Tone.PLAIN
                        ? element(tag, cell.text())
                        : element(tag, cell.tone().name().toLowerCase(Locale.ROOT), cell.text()))
                .collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    private static String element(String tag, String classes, String text) {
        return "<" + tag + " class=\"" + classes + "\">" + escape(text) + "</" + tag + ">";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
