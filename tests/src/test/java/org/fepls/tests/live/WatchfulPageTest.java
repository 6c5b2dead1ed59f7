package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.fepls.tests.live.Stage.patiently;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.fepls.avro.Bound;
import org.fepls.avro.MinuteReturn;
import org.fepls.avro.Mute;
import org.fepls.avro.Outlook;
import org.fepls.display.Mutes;
import org.fepls.display.Text;
import org.fepls.local.LocalCluster;
import org.fepls.schemas.Measure;
import org.fepls.schemas.Topic;
import org.fepls.schemas.kafka.Cluster;
import org.fepls.schemas.kafka.TopicLayout;
import org.fepls.schemas.kafka.TopicSetup;
import org.fepls.schemas.registry.RegistryAccess;
import org.fepls.tests.support.RegistryGate;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** What the page does while the test writes in the monitor's place. One browser serves all the tests. */
@Tag("full")
class WatchfulPageTest extends OnStage {
    private static Browser browser;

    private ServedDashboard dashboard;

    @BeforeAll
    static void startBrowser(@TempDir Path profile) {
        browser = new Browser(profile, "about:blank");
    }

    @AfterAll
    static void stopBrowser() {
        browser.close();
    }

    @BeforeEach
    void startDashboard() {
        TopicSetup.prepare(stage.cluster, new TopicLayout(2, (short) 1, -1), Set.of(Measure.FALL, Measure.HOUR_FALL));
        dashboard = new ServedDashboard(stage.cluster);
    }

    @AfterEach
    void stopDashboard() {
        browser.open("about:blank");
        dashboard.close();
    }

    @Test
    void shouldBeGreenOnlyWhileTheMonitorIsAtWorkOnFreshPrices() {
        open("");
        browser.awaitText("#connection", "Alerts may be missing");
        assertThat(browser.texts("#warnings code")).containsExactly("fepls run");

        try (KafkaConsumer<String, byte[]> monitor = stage.cluster.consumer(
                Map.of(ConsumerConfig.GROUP_ID_CONFIG, stage.cluster.topics().applicationId()))) {
            monitor.subscribe(List.of(stage.cluster.topics().input()));
            patiently()
                    .pollInSameThread()
                    .until(() -> monitor.poll(Duration.ofMillis(100)).isEmpty()
                            && !monitor.assignment().isEmpty());
            browser.awaitText("#connection", "No live prices");
            stage.write(Stage.monitoring("A"));
            browser.awaitText("#connection", "Loading history: 1 of 1");
            stage.write(Stage.monitoring("A").setLastMinute(Instant.now()));
            browser.awaitText("#connection", "● Live");
            stage.write(Stage.stalled("B"));
            browser.awaitText("#connection", "1 of 2 stalled");
        }
    }

    @Test
    void shouldShowANewAlertAndALostLineWhereverTheReaderIs() {
        List.of("A", "B").forEach(pair -> stage.write(Stage.monitoring(pair)));
        stage.fall("B", Tables.START, 0.02);
        dashboard.await(
                "api/overview",
                json -> json.get("alerts").size() == 1
                        && json.get("kafka").asText().equals("LIVE"));
        open("#pair=A");
        browser.awaitText("#sample", "paper model");
        browser.run("scrollTo(0, 10000)");
        assertThat(browser.find("#notice").isDisplayed()).isFalse();

        stage.fall("B", Tables.START.plusSeconds(60), 0.05);

        browser.awaitText("#notice", "B fell 4.88%");
        assertThat(browser.isInSight("#notice")).isTrue();
        assertThat(browser.run("return document.title")).asString().endsWith("(1) A · fepls");

        browser.run("Object.defineProperty(document, 'hidden', { value: true })");
        stage.fall("B", Tables.START.plusSeconds(120), 0.05);
        patiently().until(() -> browser.run("return document.title").toString().contains("(2)"));

        dashboard.close();

        browser.awaitText("#connection", "Connection lost");
        assertThat(browser.isInSight("#connection")).isTrue();
        browser.run("const now = Date.now; Date.now = () => now() + 300000");
        browser.awaitText("#facts", "Received 5 min ago");
    }

    @Test
    void shouldKeepTheReadersChoicesAndPlace() {
        IntStream.range(0, 60).forEach(i -> stage.write(Stage.stalled("S" + i)));
        stage.write(Stage.monitoring("S-CALM"));
        stage.write(Stage.stalled("OTHER"));
        open("");
        browser.awaitText("#groups", "All 62");
        assertThat(browser.texts(".share")).containsOnly("jump at 16% of its 99.5% VaR");
        browser.find("#filter").sendKeys("s");
        browser.find("#groups [data-key='Stalled']").click();
        browser.find("#level").sendKeys(Keys.ARROW_DOWN);

        browser.reload();

        browser.awaitText(".share", "jump at 50% of its 95% VaR");
        assertThat(browser.texts("#pairs a")).hasSize(60);
        browser.run("scrollTo(0, 1500); document.querySelector('#pairs a').click()");
        browser.awaitText("#pair-name", "S0");
        browser.run("history.back()");
        patiently().until(() -> browser.run("return scrollY").equals(1500L));
    }

    @Test
    void shouldShowAMuteAndLetAForgottenPairGoWithItsAlerts() {
        List.of("A", "B").forEach(pair -> stage.write(Stage.monitoring(pair)));
        stage.fall("A", Tables.START, 0.05);
        open("");
        browser.awaitText("#alerts", "A fell");
        Mute mute = new Mute("A*", false, Instant.now(), Instant.now().plus(Duration.ofHours(2)));

        stage.write(Topic.MUTES, Mutes.keyOf(mute), mute);

        browser.awaitText("#pairs .status", "Muted until " + Text.minute(mute.getUntil()));
        assertThat(browser.texts("#pairs .status").get(1)).doesNotContain("Muted");

        stage.writeBytes(Topic.PAIR_STATUS, "A", null);

        browser.awaitText("#alerts", "No alerts");
        assertThat(browser.texts("#pairs a")).containsExactly("B");
    }

    @Test
    void shouldDrawTheOutlookInPricesAndKeepATooltipOpenThroughARedraw() {
        Instant from = Tables.START.plusSeconds(300);
        outlook("fall", from, 200);
        outlook("rise", from, 200);
        stage.write(Stage.monitoring("A").setMeasure("fall").setLastMinute(from).setChange(0.0));
        open("#pair=A");

        browser.awaitText("#outlook-levels", "194.09 to 206.09");
        assertThat(browser.places("outlook", "rest of the day, 95%")).containsOnly(5.0, 1440.0);
        assertThat(browser.drawn("outlook", "rest of the day, 95%").get(0)).isCloseTo(198.01, within(0.01));

        browser.pointAt("#path");
        patiently().until(() -> browser.tooltip("path").contains("95% VaR: -0.995%"));
        stage.write(Stage.monitoring("A")
                .setMeasure("fall")
                .setLastMinute(from)
                .setBounds(List.of(new Bound(0.95, 0.02, 0.03))));
        patiently().until(() -> browser.tooltip("path").contains("95% VaR: -1.98%"));
    }

    @Test
    void shouldKeepTheStatusInSightWhenRecordsCannotBeReadAndTellOfAChangedToken() throws IOException {
        stage.write(Stage.monitoring("A").setPeak(0.02));
        stage.write(Topic.MINUTE_RETURNS, "A", new MinuteReturn("A", Tables.START, 0.02));
        stage.write(Stage.monitoring("A").setPeak(0.02));
        dashboard.close();
        try (RegistryGate registry = new RegistryGate(local.registryUrl())) {
            dashboard = new ServedDashboard(new Cluster(
                    local.bootstrap(), Map.of(), RegistryAccess.open(registry.url()), stage.cluster.topics()));
            dashboard.await("api/overview", json -> json.get("pairs").size() == 1);
            registry.refuseWith(503);
            open("#pair=A");

            browser.awaitText("#pair-note", "cannot be read");
            assertThat(browser.find("#facts").getText()).contains("Passed 95% VaR");
            assertThat(browser.find("#bounds").getText()).contains("2.0%");
        }
        int port = dashboard.port();
        dashboard.close();
        dashboard = new ServedDashboard(stage.cluster, "another-token-of-16", port);

        browser.awaitText("#connection", "Token refused");
    }

    @Test
    void shouldPutTheAlertsFirstAndLabelEachFigureOnAPhone() {
        stage.write(Stage.monitoring("A"));
        try (Browser.Phone unused = browser.asPhone()) {
            open("");
            browser.awaitText("#pairs", "Within VaR");
            assertThat(browser.find("#alerts").getLocation().y)
                    .isLessThan(browser.find("#pairs").getLocation().y);

            browser.find("#pairs a").click();

            browser.awaitText("#sample", "paper model");
            assertThat(browser.run("return getComputedStyle(document.querySelector('#bounds td'), '::before').content"))
                    .isEqualTo("\"So far\"");
            assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
                    .isEqualTo(true);
        }
    }

    /** Gives the token in the address, as a bookmark may. */
    private void open(String choices) {
        browser.open("http://anyone:" + ServedDashboard.TOKEN + "@" + LocalCluster.HOST + ":" + dashboard.port() + "/"
                + choices);
    }

    private void outlook(String measure, Instant from, double price) {
        Instant until = Tables.START.plus(Duration.ofDays(1));
        stage.write(Topic.OUTLOOKS, "A", new Outlook("A", measure, "day", from, until, Stage.BOUNDS, price, null));
    }
}
