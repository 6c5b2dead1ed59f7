package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;
import org.openqa.selenium.logging.LoggingPreferences;

/** Headless Chromium. It and its driver come from the PATH, so that Selenium downloads nothing. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser(Path profile, String url) {
        LoggingPreferences logging = new LoggingPreferences();
        logging.enable(LogType.BROWSER, Level.WARNING);
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--window-size=1280,900",
                        "--user-data-dir=" + profile);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability(ChromeOptions.LOGGING_PREFS, logging);
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        driver.get(url);
    }

    /** Gives the browser its own width again when it is closed. */
    interface Phone extends AutoCloseable {
        @Override
        void close();
    }

    void open(String url) {
        driver.get(url);
    }

    void reload() {
        driver.navigate().refresh();
    }

    Phone asPhone() {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", false));
        return () -> driver.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }

    void pointAt(String selector) {
        new Actions(driver).moveToElement(find(selector)).perform();
    }

    boolean isInSight(String selector) {
        return (Boolean) run(
                "const box = arguments[0].getBoundingClientRect(); return box.top >= 0 && box.bottom <= innerHeight",
                find(selector));
    }

    /** Returns all the text on a chart's canvas, which holds its tooltip too. */
    String tooltip(String chart) {
        return (String) run("""
                const shapes = echarts.getInstanceByDom(document.getElementById(arguments[0])).getZr().storage.getDisplayList(true);
                return shapes.map(shape => shape.style.text ?? '').join('\\n')
                """, chart);
    }

    WebElement find(String selector) {
        return driver.findElement(By.cssSelector(selector));
    }

    /** Returns the visible text of each match, all read at one moment. */
    List<String> texts(String selector) {
        Object texts =
                run("return [...document.querySelectorAll(arguments[0])].map(match => match.innerText)", selector);
        return ((List<?>) texts).stream().map(String::valueOf).toList();
    }

    /** Waits until the first match holds the text. */
    void awaitText(String selector, String text) {
        Stage.patiently()
                .untilAsserted(
                        () -> assertThat(texts(selector)).first().asString().contains(text));
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    Map<String, Object> devTools(String command, Map<String, Object> parameters) {
        return driver.executeCdpCommand(command, parameters);
    }

    /** Returns the console's errors and warnings since the last call. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    /** Returns the heights of the points in the first series of that name. */
    List<Double> drawn(String chart, String series) {
        return coordinates(chart, series, 1);
    }

    /** Returns where those points are from left to right. */
    List<Double> places(String chart, String series) {
        return coordinates(chart, series, 0);
    }

    @Override
    public void close() {
        driver.quit();
    }

    private List<Double> coordinates(String chart, String series, int axis) {
        List<?> values = (List<?>) run("""
                const drawn = echarts.getInstanceByDom(document.getElementById(arguments[0]))?.getOption().series;
                const points = drawn?.find(one => one.name === arguments[1])?.data ?? [];
                return points.map(point => point[arguments[2]]).filter(value => value !== null)
                """, chart, series, axis);
        return values.stream().map(value -> ((Number) value).doubleValue()).toList();
    }

    private static File onPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(program + " is not on the PATH. .ci/run installs it."));
    }
}
