package org.fepls.report.output;

import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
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
            <style>%2$s
            details { margin: 0.5rem 0; }
            summary { cursor: pointer; }</style>
            </head>
            <body>
            <main>
            <h1>%1$s</h1>
            %3$s</main>
            <script>%4$s</script>
            <script>%5$s</script>
            <script>
            const charts = %6$s;
            const elements = [...document.querySelectorAll('.chart')];
            const draw = element => feplsCharts.draw(element, charts[elements.indexOf(element)]);
            // A long report would take long to open, so its later charts wait until the reader comes near them.
            const waiting = new IntersectionObserver(entries => entries.filter(entry => entry.isIntersecting)
              .forEach(entry => { waiting.unobserve(entry.target); draw(entry.target); }), { rootMargin: '1000px' });
            elements.forEach((element, index) => index < 24 ? draw(element) : waiting.observe(element));
            addEventListener('beforeprint', () => elements.forEach(draw));
            </script>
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

    public HtmlReport table(List<String> header, List<List<String>> rows) {
        body.append("<div class=\"card scrolls\"><table><thead>")
                .append(row("th", header))
                .append("</thead><tbody>");
        rows.forEach(cells -> body.append(row("td", cells)));
        body.append("</tbody></table></div>\n");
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
                .append("<div class=\"chart\"></div></figure>\n"));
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
                        PageAsset.STYLE.text(),
                        body,
                        PageAsset.CHART_LIBRARY.text(),
                        PageAsset.CHARTS.text(),
                        data));
    }

    private static String row(String tag, List<String> cells) {
        return cells.stream().map(cell -> element(tag, cell)).collect(Collectors.joining("", "<tr>", "</tr>\n"));
    }

    private static String element(String tag, String text) {
        return "<" + tag + ">" + escape(text) + "</" + tag + ">";
    }

    private static String escape(String text) {
        return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
