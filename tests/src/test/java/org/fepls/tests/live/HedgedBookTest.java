package org.fepls.tests.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.InstanceOfAssertFactories.DOUBLE;
import static org.fepls.tests.live.HedgedBook.COIN;
import static org.fepls.tests.live.HedgedBook.NAME;
import static org.fepls.tests.live.Stage.patiently;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.fepls.schemas.Topic;
import org.fepls.tests.support.Child;
import org.fepls.tests.support.Deployment;
import org.fepls.tests.support.Tables;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** In each test, the command starts before the topics of books exist. */
class HedgedBookTest extends OnStage {
    private static final String TODAY = "2022-01-21";

    @Test
    void shouldTellOfALossItsWithdrawalAndATroubleOnceAcrossARestart() throws IOException {
        try (Receiver receiver = new Receiver()) {
            Path config = Files.writeString(
                    folder.resolve("watch.conf"), "to.desk.type = webhook\nto.desk.url = " + receiver.url());
            try (Child people = fepls("watch", "--config", config, "--from-beginning");
                    Child program = fepls("watch", "--json", "--measure", "all", "--withdrawals")) {
                people.awaitOutput("Watching");
                program.awaitOutput("Watching");
                try (HedgedBook book = new HedgedBook(stage)) {
                    book.move(-0.5);
                    book.move(1);
                    book.buyUnknown("TYPO");
                    people.awaitOutput("withdrawn");
                    people.awaitOutput("bounded only in part: TYPO is left out");
                    patiently().until(() -> typesToday(receiver).size() == 3);
                    people.terminate();

                    book.move(-0.2);
                }
                assertThat(people.out())
                        .contains(TODAY + " 00:01 UTC  " + NAME + " is down 50,000 since Thursday's close, ")
                        .contains(": " + COIN + " -50,000", "(loss) came from a bad print of " + COIN);

                try (Child resumed = fepls("watch", "--config", config, "--from-beginning")) {
                    resumed.awaitOutput("Watching");
                    patiently()
                            .until(() -> receiver.posts.stream()
                                    .anyMatch(post -> post.body().contains("down 20,000")));
                }
                String ofPair = stage.fall("A", Tables.START, 0.02);
                program.awaitOutput(ofPair);
                assertThat(program.out()).hasLineCount(1);
            }

            assertThat(typesToday(receiver))
                    .containsExactlyInAnyOrder("loss-breach", "withdrawn", "book-trouble", "loss-breach");
            JsonNode last = receiver.posts.get(receiver.posts.size() - 1).json();
            assertThat(last.get("book").asText()).isEqualTo(NAME);
            assertThat(last.at("/profits/0/profit").asDouble()).isCloseTo(-20_000, within(0.01));
            assertThat(last.get("text").asText()).contains("(incomplete: TYPO is left out");
        }
    }

    @Test
    @Tag("full")
    void shouldShowTheBookFirstAndItsLossOnItsPage() {
        stage.write(Stage.monitoring(NAME));
        try (Child dashboard = fepls("dashboard", "--port", 0);
                Browser browser = new Browser(
                        folder.resolve("profile"),
                        dashboard.awaitOutput("http://127\\S+").group())) {
            browser.awaitText("#pairs", NAME);
            assertThat(browser.find("#books").isDisplayed()).isFalse();
            try (HedgedBook book = new HedgedBook(stage)) {
                browser.awaitText("#books", "Within VaR");
                browser.awaitText("#books .drivers", COIN + " 200%, TWIN -100%");
                assertThat(browser.texts("#overview table a")).containsExactly(NAME, NAME);
                assertThat(browser.find("#books").getLocation().y)
                        .isLessThan(browser.find("#pairs").getLocation().y);

                book.move(-0.1);
                browser.awaitText("#books", "Passed 99.5% VaR");
                browser.awaitText("#alerts li", NAME + " is down 10,000 since Thursday's close");
                browser.find("#alerts a").click();
                book.move(-0.001);

                patiently()
                        .untilAsserted(() -> assertThat(browser.drawn("profit", "profit"))
                                .map(Math::round)
                                .containsExactly(0L, -10_000L, -10_090L));
                assertThat(browser.drawn("profit", "99.5% VaR"))
                        .hasSize(2)
                        .allMatch(bound -> bound < 0 && bound > -10_000);
                assertThat(browser.drawn("profit", "breach"))
                        .singleElement(DOUBLE)
                        .isCloseTo(-10_000, within(0.01));
                assertThat(browser.texts("#holdings tbody tr"))
                        .map(row -> row.replaceAll("\\s+", " ").strip())
                        .containsExactly(
                                COIN + " worth 100,000 100,000 -10,100 200%",
                                "TWIN worth -50,000 -50,000 0 -100%, a hedge");
                int days = Deployment.read(stage.cluster, Topic.LOSS_OUTCOMES)
                        .get(NAME)
                        .size();
                browser.awaitText("#book-coverage", "99.5%\t" + days + "\t");
                assertThat(browser.drawn("losses", "99.5% VaR")).hasSize(days).isNotEmpty();

                book.buyUnknown("<i>TYPO</i>");
                browser.awaitText("#problems", "<i>TYPO</i> is left out");
            }
            assertThat(browser.texts("#book-name")).containsExactly(NAME);
            assertThat(browser.texts("img, i, h1 b")).isEmpty();
            assertThat(browser.complaints()).isEmpty();
        }
    }

    /** Leaves out the alerts of the book's history. */
    private static List<String> typesToday(Receiver receiver) {
        return receiver.posts.stream()
                .map(Receiver.Post::json)
                .filter(json -> json.get("id").asText().contains(TODAY)
                        || json.get("id").asText().contains("trouble"))
                .map(json -> json.get("type").asText())
                .toList();
    }
}
