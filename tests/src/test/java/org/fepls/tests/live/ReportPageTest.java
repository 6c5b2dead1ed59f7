package org.fepls.tests.live;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.fepls.producer.Bar;
import org.fepls.tests.support.Cli;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The report in a browser: of a pair and a book with a lost week, a crash in their past, and one on their last day. */
@Tag("full")
class ReportPageTest {
    private static final int BARS_PER_DAY = 288;
    private static final int DAYS = 500;
    private static final int LOST_DAY = 200;
    private static final int CRASH_DAY = 300;
    private static final String CRASH_DATE = "2022-10-28";
    private static final String LAST_DATE = "2023-05-15";
    private static final int PAPER_PIXELS = 703;

    /** Finds the chart of that number among those that zoom, and the words that it has drawn. */
    private static final String CHART = """
            const element = document.querySelectorAll('.zooms')[arguments[0]];
            const chart = echarts.getInstanceByDom(element);
            const words = () => chart.getZr().storage.getDisplayList(true)
              .filter(shape => !shape.ignore && !shape.invisible).map(shape => shape.style.text ?? '').join(' ');
            """;

    private static final int BOOK_CHART = 0;
    private static final int FALL_CHART = 1;
    private static final int HOUR_CHART = 2;

    @TempDir
    static Path folder;

    private static Browser browser;

    @BeforeAll
    static void backtest() throws IOException {
        List<Bar> bars = Tables.bars("A", DAYS);
        List<String> rows = new ArrayList<>(List.of("time,close"));
        for (int index = 0; index < bars.size(); index++) {
            double crashes = (index > CRASH_DAY * BARS_PER_DAY + 100 ? 0.5 : 1) * (index >= bars.size() - 5 ? 0.7 : 1);
            boolean isLost = index / BARS_PER_DAY >= LOST_DAY && index / BARS_PER_DAY < LOST_DAY + 7;
            rows.add(bars.get(index).minute() + ","
                    + (isLost ? "" : bars.get(index).close() * crashes));
        }
        Path books = Files.writeString(folder.resolve("desk.csv"), "symbol,value\nA,1000000\n");
        Path prices = Files.write(folder.resolve("A.csv"), rows);
        Cli.succeed("backtest", prices, "--books", books, "--measure", "fall,hour-jump", "--out", folder);
        Path young = Tables.priceFile(folder.resolve("young/A.csv"), Tables.bars("A", 12));
        Cli.succeed("backtest", young, "--books", books, "--measure", "fall", "--out", young.getParent());
        browser = new Browser(folder.resolve("profile"), "about:blank");
    }

    @AfterAll
    static void closeBrowser() {
        try (Browser closing = browser) {
            assertThat(closing.complaints()).isEmpty();
        }
    }

    @BeforeEach
    void openAtADesk() {
        browser.devTools("Emulation.setEmulatedMedia", Map.of());
        setWidth(1280);
        open("report.html");
    }

    @Test
    void shouldOpenWithItsWarningsAndTheWorstBreaches() {
        assertThat(browser.texts("main > :nth-child(2)").get(0)).contains("A.csv: skipped 2,016 rows");
        assertThat(browser.texts("h2")).startsWith("The worst breaches", "The open period", "The prices");
        List<String> worst = browser.texts("h3 + .card tbody tr:nth-child(-n+2)");
        assertThat(worst).hasSize(4).allMatch(row -> row.contains("99.5%"));
        assertThat(worst).anyMatch(row -> row.matches("desk\t" + CRASH_DATE + "\t[45]\\d\\d,000\t.*"));
        assertThat(worst).anyMatch(row -> row.matches("A\t" + CRASH_DATE + "\t[45]\\d\\.\\d%\t.*"));
        assertThat(browser.texts(".origin tbody tr").get(0))
                .contains("A.csv", "2022-01-01 00:00 UTC", LAST_DATE + " 23:51 UTC", "144,000", "2,016");
    }

    @Test
    void shouldShowTheCrashOfTheLastDay() {
        assertThat(browser.texts("tr:has(.bad)"))
                .anyMatch(row -> row.startsWith("desk\tloss\t" + LAST_DATE) && row.contains("breached"))
                .anyMatch(row -> row.startsWith("A\tfall\t" + LAST_DATE) && row.contains("breached"));
        assertThat(browser.texts(".warnings p"))
                .anyMatch(line -> line.startsWith(LAST_DATE) && line.contains("A is down"))
                .anyMatch(line -> line.startsWith(LAST_DATE) && line.contains("desk is down"))
                .anyMatch(line -> line.startsWith("The open day, " + LAST_DATE + ", is in no count or test. Its fall"));
    }

    @ParameterizedTest
    @ValueSource(ints = {BOOK_CHART, FALL_CHART})
    void shouldLetAMarkWinThePointer(int chart) {
        List<?> mark = (List<?>) browser.run(CHART + """
                element.scrollIntoView();
                const point = chart.getOption().series.find(one => one.name === '99.5% breach').data
                  .find(([time]) => new Date(time).toISOString().startsWith(arguments[1]));
                const [box, [x, y]] = [element.getBoundingClientRect(), chart.convertToPixel('grid', point)];
                return [box.x + x + 6, box.y + y + 2]
                """, chart, CRASH_DATE);

        mouse("mouseMoved", mark.get(0), mark.get(1));

        Stage.patiently()
                .untilAsserted(() -> assertThat(words(chart)).contains(CRASH_DATE + " 99.5% breach: ", "95% VaR: "));
    }

    @Test
    void shouldZoomToAStretchThatIsDraggedOver() {
        List<?> handle = (List<?>) browser.run(CHART + """
                element.scrollIntoView();
                const box = element.getBoundingClientRect();
                return [box.x + 70, box.right - 100, box.bottom - 16]
                """, FALL_CHART);
        assertThat(words(FALL_CHART)).contains("2022");

        mouse("mouseMoved", handle.get(0), handle.get(2));
        mouse("mousePressed", handle.get(0), handle.get(2));
        mouse("mouseMoved", handle.get(1), handle.get(2));
        mouse("mouseReleased", handle.get(1), handle.get(2));

        Stage.patiently()
                .untilAsserted(() ->
                        assertThat(words(FALL_CHART)).contains("15 May 2023").doesNotContain("2022"));
    }

    @Test
    void shouldLabelTheLastDayAndHoursAndDrawNoBoundInTheLostWeek() {
        assertThat(words(FALL_CHART)).contains("15 May 2023");
        assertThat(words(HOUR_CHART)).contains("23:59 15 May");
        for (int chart : List.of(BOOK_CHART, FALL_CHART)) {
            assertThat(browser.run(CHART + """
                    const corners = chart.getOption().series.find(one => one.name === '95% VaR').data;
                    const day = corner => new Date(corner[0]).toISOString().slice(0, 10);
                    return corners.flatMap((corner, i) => corner[0] === null ? [day(corners[i - 1]), day(corners[i + 1])] : [])
                    """, chart)).isEqualTo(List.of("2022-07-19", "2022-07-27"));
        }
    }

    @Test
    void shouldKeepEachVerdictInViewOnAPhone() {
        setWidth(390);

        assertThat(cellsOutOfView()).isEmpty();
        assertThat(browser.run("return getComputedStyle(document.querySelector('td.bad')).color"))
                .isNotEqualTo(browser.run("return getComputedStyle(document.querySelector('td.good')).color"));
        assertThat(browser.run("return getComputedStyle(document.querySelector('td.good'), '::before').content"))
                .asString()
                .contains("verdict");
    }

    @Test
    void shouldSayWhyThereIsADashOrAFlatDirection() {
        open("young/report.html");

        assertThat(browser.texts(".footnote"))
                .hasSize(2)
                .allMatch(note -> note.startsWith("A dash under") && note.contains("the baseline has not begun"));
        assertThat(browser.texts("p")).anyMatch(text -> text.contains("is flat") && text.contains("a sample of 25"));
    }

    @Test
    void shouldPrintAllOfItOnA4FromDarkMode() {
        List<Object> dark = List.of(Map.of("name", "prefers-color-scheme", "value", "dark"));
        browser.devTools("Emulation.setEmulatedMedia", Map.of("features", dark));
        browser.run("""
                addEventListener('beforeprint', () => window.printed = {
                  folded: document.querySelectorAll('details:not([open])').length,
                  widths: [...document.querySelectorAll('.chart')].map(one => one.querySelector('canvas')?.clientWidth ?? 0),
                  inks: [...new Set([...document.querySelectorAll('.chart')]
                    .map(one => echarts.getInstanceByDom(one).getOption().legend[0].textStyle.color))] })
                """);

        Object pdf = browser.devTools("Page.printToPDF", Map.of("preferCSSPageSize", true))
                .get("data");

        assertThat(new String(Base64.getDecoder().decode((String) pdf), ISO_8859_1))
                .containsPattern("/MediaBox \\[0 0 59[45][.\\d]* 84[12]");
        assertThat(browser.run("return printed.folded")).isEqualTo(0L);
        assertThat(browser.run("return printed.inks")).isEqualTo(List.of("#1b2330"));
        assertThat((List<?>) browser.run("return printed.widths"))
                .hasSize(5)
                .allSatisfy(width -> assertThat((Long) width).isBetween(600L, (long) PAPER_PIXELS));
        assertThat(browser.texts("details[open]")).isEmpty();

        browser.devTools("Emulation.setEmulatedMedia", Map.of("media", "print"));
        setWidth(PAPER_PIXELS);
        browser.run("dispatchEvent(new Event('beforeprint'))");
        assertThat(cellsOutOfView()).isEmpty();
    }

    private static void open(String page) {
        browser.open(folder.resolve(page).toUri().toString());
    }

    private static void setWidth(int pixels) {
        browser.devTools(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", pixels, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    private static void mouse(String type, Object x, Object y) {
        browser.devTools(
                "Input.dispatchMouseEvent", Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
    }

    private static String words(int chart) {
        return (String) browser.run(CHART + "return words().replace(/\\s+/g, ' ')", chart);
    }

    private static List<?> cellsOutOfView() {
        return (List<?>) browser.run("""
                document.querySelectorAll('details').forEach(section => { section.open = true; });
                return [...document.querySelectorAll('td')]
                  .filter(cell => cell.getBoundingClientRect().right > cell.closest('.card').getBoundingClientRect().right)
                  .map(cell => cell.textContent)
                """);
    }
}
