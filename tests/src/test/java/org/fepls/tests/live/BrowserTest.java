package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fepls.display.Text;
import org.fepls.local.Ports;
import org.fepls.producer.Bar;
import org.fepls.producer.Publisher;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

@Tag("full")
class BrowserTest extends OnStage {
    private static final String HOSTILE = "<img src=x onerror=alert(1)>";
    private static final int BARS_PER_DAY = 288;
    private static final String URL = "http://127\\S+";

    @Test
    @SuppressWarnings("try") // The stream app only has to be running.
    void shouldShowACrashAsItComesAndDrawThePairsCharts() throws IOException {
        List<Bar> history = new ArrayList<>(Tables.bars(HOSTILE, 121).subList(0, 120 * BARS_PER_DAY + 42));
        // A gap of over an hour in the last day.
        history.subList(120 * BARS_PER_DAY + 16, 120 * BARS_PER_DAY + 28).clear();
        Bar last = history.get(history.size() - 1);
        Bar crash = new Bar(HOSTILE, last.minute().plusSeconds(60), last.close() * 0.75);
        Path impatient = Files.writeString(folder.resolve("dashboard.conf"), "silence-timeout-seconds = 5");
        try (Child dashboard = fepls("dashboard", "--port", 0, "--config", impatient);
                Publisher publisher = new Publisher(stage.cluster, "test");
                Browser browser = new Browser(
                        folder.resolve("profile"), dashboard.awaitOutput(URL).group())) {
            browser.awaitText("#no-pairs", "No pairs yet");
            browser.awaitText("#warnings", "The monitor is not running");
            browser.run("window.isFirstLoad = true");
            try (Child app = fepls("run", "--port", 0, "--measure", "all")) {
                history.forEach(publisher::publish);
                Tables.bars("YOUNG", 7).forEach(publisher::publish);
                browser.awaitText("#pairs", "Warming up: 5 of 100 days");
                browser.awaitText("#pairs", Text.minute(last.minute()));
                // Each measure has topics of its own, and a busy machine may leave the app behind for a while.
                Stage.patiently().untilAsserted(() -> {
                    assertThat(browser.texts("#warnings p")).isEmpty();
                    assertThat(browser.texts("#pairs thead th")).hasSize(6);
                    assertThat(browser.texts("#pairs tbody tr"))
                            .filteredOn(row -> row.contains("≈"))
                            .singleElement()
                            .asString()
                            .startsWith("YOUNG");
                });

                publisher.publish(crash);

                browser.awaitText("#alerts li", "fell 25.00% in a minute");
                browser.awaitText("#alerts li", "since Saturday's close");
                browser.awaitText("#pairs .status", "99.5% VaR");
                assertThat(browser.texts("#alerts li"))
                        .filteredOn(line -> line.contains(Text.minute(crash.minute())))
                        .singleElement()
                        .asString()
                        .startsWith(HOSTILE + " is down");
                browser.find("#pairs a").sendKeys(Keys.ENTER);
                history.add(crash);
                assertCrashIsDrawn(
                        browser,
                        history.get(120 * BARS_PER_DAY - 1),
                        history.subList(120 * BARS_PER_DAY, history.size()));
                assertRecordsAreDrawn(browser);
            }
            assertThat(browser.texts("#pair-name")).containsExactly(HOSTILE);
            assertThat(browser.texts("img")).isEmpty();
            assertThat(browser.run("return window.isFirstLoad")).isEqualTo(true);
            assertThat(browser.complaints()).isEmpty();
        }
    }

    private static void assertCrashIsDrawn(Browser browser, Bar close, List<Bar> today) {
        Stage.patiently()
                .untilAsserted(() -> assertThat(browser.drawn("path", "price"))
                        .zipSatisfy(
                                today,
                                (change, bar) ->
                                        assertThat(change).isCloseTo(bar.close() / close.close() - 1, within(1e-9))));
        assertThat(browser.drawn("path", "99.5% VaR")).hasSize(2).allMatch(bound -> bound < 0);
        assertThat(browser.drawn("today", "return"))
                .hasSize(today.size() - 1)
                .last(DOUBLE)
                .isCloseTo(-0.25, within(1e-9));
        assertThat(browser.drawn("today", "breach")).hasSize(1);
        assertThat(Set.copyOf(browser.drawn("hours", "99% VaR")))
                .as("a bound for each hour so far")
                .hasSize(4);
        assertThat(browser.drawn("hour-path", "price")).hasSize(today.size() - 1);
    }

    private static void assertRecordsAreDrawn(Browser browser) {
        browser.run("document.querySelector('#notice button').click()");
        browser.find("#measures [data-key='jump']").click();
        browser.awaitText("#record figcaption", "Each day's largest minute");
        assertThat(browser.drawn("history", "99.5% VaR")).hasSize(19);
        assertThat(browser.drawn("direction", HOSTILE)).hasSizeGreaterThan(2);
        assertThat(browser.drawn("scatter", "past day")).hasSize(119);
        assertThat(browser.drawn("scatter", "today's score")).hasSize(2);
        assertThat(browser.texts("#coverage tbody tr")).last().asString().startsWith("99.5%\t19\t0.1\t");

        browser.find("#measures [data-key='hour-jump']").click();
        browser.awaitText("#coverage", "99.9%\t1,000\t1.0\t");
        assertThat(browser.texts("#record figcaption")).anyMatch(title -> title.endsWith("by its age"));
        assertThat(browser.drawn("direction", HOSTILE)).hasSizeGreaterThan(2);
    }

    @Test
    void shouldRankByTheNearestBoundOfAnyMeasureWhereJumpIsNotOne() {
        TopicSetup.prepare(stage.cluster, new TopicLayout(2, (short) 1, -1), Set.of(Measure.FALL, Measure.HOUR_JUMP));
        Map.of("CALM", 0.001, "FALLING", 0.009, "JUMPY", 0.002)
                .forEach((pair, size) -> stage.write(
                        Stage.monitoring(pair).setMeasure("fall").setPeak(size).setChange(-size)));
        stage.write(Stage.monitoring("JUMPY").setMeasure("hour-jump").setEvents(List.of(HOSTILE)));
        try (Child dashboard = fepls("dashboard", "--port", 0);
                Browser browser = new Browser(
                        folder.resolve("profile"), dashboard.awaitOutput(URL).group())) {
            browser.awaitText("#groups", "All 3");
            browser.awaitText("#pairs", "News this hour");
            assertThat(browser.texts("#connection")).containsAnyOf("? Monitor not seen", "! Alerts may be missing");
            assertThat(browser.texts("#pairs a")).containsExactly("FALLING", "JUMPY", "CALM");
            assertThat(browser.texts("#pairs thead th"))
                    .containsExactly("Pair", "Status", "Since the close", "Largest minute this hour");
            assertThat(browser.texts("#pairs .status").get(1)).contains("News this hour: " + HOSTILE);

            browser.find("#pairs a").click();

            browser.awaitText("#pair-body figcaption", "The price on 2022-01-01");
            assertThat(browser.complaints()).isEmpty();
        }
    }

    @Test
    void shouldRankAndFilterTwoThousandPairsAndOutliveARestart() {
        IntStream.range(0, 2000)
                .forEach(i -> stage.write(
                        Topic.PAIR_STATUS,
                        "S" + i,
                        Stage.monitoring("S" + i).setPeak(i * 1e-6).build()));
        stage.write(Stage.stalled("S5"));
        stage.write(Stage.monitoring("S6").setPeak(0.02));
        int port = Ports.free(0);
        try (Child first = fepls("dashboard", "--port", port);
                Browser browser = new Browser(
                        folder.resolve("profile"), first.awaitOutput(URL).group())) {
            for (String group : List.of("All 2,000", "Stalled 1", "Breached 1")) {
                browser.awaitText("#groups", group);
            }
            assertThat(browser.texts("#pairs a")).hasSize(100).startsWith("S6", "S5", "S1999", "S1998");
            assertThat(browser.texts("#pairs .status").get(1)).contains("Stalled: nothing from S5");
            browser.find("#filter").sendKeys("s123");
            assertThat(browser.texts("#pairs a")).hasSize(11).endsWith("S123");

            first.kill();
            browser.awaitText("#connection", "Connection lost");
            stage.write(Stage.monitoring("S123").setPeak(0.05));

            try (Child second = fepls("dashboard", "--port", port)) {
                second.awaitOutput(URL);
                Stage.patiently()
                        .untilAsserted(() -> assertThat(browser.texts("#pairs a"))
                                .hasSize(11)
                                .startsWith("S123"));
                assertThat(browser.texts("#connection")).noneMatch(state -> state.contains("Connection lost"));
            }
        }
    }
}
