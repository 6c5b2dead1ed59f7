package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;
import static org.fepls.tests.live.Stage.patiently;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.fepls.producer.Bar;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The dashboard of a replay that has ended an hour after the close, on a day with a crash. */
@Tag("full")
class ReplayPageTest {
    private static final Instant FIRST_CRASH = Instant.parse("2022-01-11T11:00:00Z");
    private static final Instant LAST_CRASH = Instant.parse("2022-01-14T15:00:00Z");
    private static final Instant CLOSE = Instant.parse("2022-01-14T16:00:00Z");

    private static Child replay;
    private static Browser browser;

    @BeforeAll
    static void play(@TempDir Path folder) throws IOException {
        Path prices = Tables.priceFile(folder.resolve("IDX.csv"), bars());
        Path config = Files.writeString(folder.resolve("fepls.conf"), "hours = UTC 09:00-16:00");
        Path books = Files.writeString(folder.resolve("desk.csv"), "symbol,value\nIDX,100000\n");
        Path events = Files.writeString(
                folder.resolve("events.csv"), "time,kind\n2022-01-11T13:10:00Z,jobs\n2022-01-11T13:10:00Z,trade\n");
        replay = Child.fepls(
                folder,
                "replay",
                prices,
                "--serve",
                "--port",
                0,
                "--config",
                config,
                "--books",
                books,
                "--events",
                events);
        browser = new Browser(
                folder.resolve("profile"), replay.awaitOutput("stays at (\\S+)").group(1));
    }

    @AfterAll
    static void stop() {
        browser.close();
        replay.close();
    }

    @BeforeEach
    void openTheOverview() {
        browser.run("location.hash = ''");
        browser.awaitText("#connection", "Replay ended at 2022-01-14 16:59 UTC");
    }

    @AfterEach
    void findNoComplaint() {
        assertThat(browser.complaints()).isEmpty();
    }

    @Test
    void shouldTellOfTheLastDayWhileTheMarketIsClosed() {
        browser.awaitText("#pairs .status", "Passed 99.5% VaR on Fri 14 Jan: fall");
        browser.awaitText("#books .status", "Passed 99.5% VaR on Fri 14 Jan");
        assertThat(browser.texts(".status")).allMatch(status -> status.contains("Closed until Sat 09:00 UTC"));
        assertThat(browser.texts("#pairs .signed").get(0)).contains("-1.0%", "Fri 14 Jan ended at -9.9%");
        assertThat(browser.texts("#groups button")).contains("▲ Breached 2", "Warming up 0");

        browser.find("#pairs a").click();

        browser.awaitText("#pair-body figcaption", "The price on 2022-01-14");
        assertThat(browser.drawn("path", "price")).last(DOUBLE).isCloseTo(-0.1, within(0.005));
    }

    @Test
    void shouldLeadFromAnAlertToItsDayWithItsNewsAndItsExplanation() {
        browser.awaitText("#alerts", "IDX is down 30%");
        browser.find("#alerts a[href='#pair=IDX&day=2022-01-11']").click();

        browser.awaitText("#facts", "Passed 99.5% VaR: fall");
        browser.awaitText("#pair-body figcaption", "The price on 2022-01-11");
        assertThat(browser.drawn("path", "price")).last(DOUBLE).isCloseTo(-0.3, within(0.005));
        assertThat(browser.places("path", "breach")).containsOnly(11 * 60.0);
        assertThat(browser.places("hours", "news: jobs at 13:10")).containsExactly(13 * 60.0 + 10);
        assertThat(browser.drawn("hours", "news: trade at 13:10"))
                .hasSize(1)
                .isNotEqualTo(browser.drawn("hours", "news: jobs at 13:10"));
        browser.awaitText("#pair-alerts", "is down 30%");
        assertThat(browser.texts("#pair-alerts li")).noneMatch(alert -> alert.contains("2022-01-14"));
        assertThat(browser.texts("#pair-alerts .reasons")).hasSameSizeAs(browser.texts("#pair-alerts li"));

        browser.find("#pair [aria-label='The day after']").click();

        browser.awaitText("#pair-body figcaption", "The price on 2022-01-12");
        assertThat(browser.drawn("path", "price")).isNotEmpty().allMatch(change -> Math.abs(change) < 0.01);
    }

    @Test
    void shouldLeadFromABooksAlertToItsDay() {
        browser.awaitText("#alerts", "desk is down 30,");
        browser.find("#alerts a[href='#book=desk&day=2022-01-11']").click();

        browser.awaitText("#book-facts", "Passed 99.5% VaR: loss");
        patiently()
                .untilAsserted(() -> assertThat(browser.drawn("profit", "breach"))
                        .last(DOUBLE)
                        .isCloseTo(-30_000, within(500.0)));
        assertThat(browser.drawn("profit", "99.5% VaR")).hasSize(2);
        browser.awaitText("#book-alerts", "is down 30,");
    }

    /** A quiet price with two crashes, which slips by 1% after the last close. */
    private static List<Bar> bars() {
        Map<Instant, Double> factors = Map.of(FIRST_CRASH, 0.7, LAST_CRASH, 0.9, CLOSE, 0.99);
        SplittableRandom random = new SplittableRandom(1);
        List<Bar> bars = new ArrayList<>();
        double price = 100;
        for (Instant minute = Tables.START; minute.isBefore(CLOSE.plusSeconds(3600)); minute = minute.plusSeconds(60)) {
            price *= factors.getOrDefault(minute, minute.isAfter(CLOSE) ? 1 : 1 + 4e-5 * random.nextGaussian());
            bars.add(new Bar("IDX", minute, price));
        }
        return bars;
    }
}
