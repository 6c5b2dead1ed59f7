package org.fepls.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.avro.Bound;
import org.fepls.avro.PairState;
import org.fepls.delivery.internal.event.AlertChoice;
import org.fepls.delivery.internal.event.BookTroubles;
import org.fepls.delivery.internal.event.Expectation;
import org.fepls.delivery.internal.event.Importance;
import org.fepls.delivery.internal.event.LevelChoice;
import org.fepls.delivery.internal.event.MeasureChoice;
import org.fepls.delivery.internal.event.Monitored;
import org.fepls.delivery.internal.event.Stalls;
import org.fepls.delivery.internal.event.Statuses;
import org.fepls.display.Target;
import org.fepls.schemas.Measure;
import org.fepls.schemas.TopicNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    private static final Monitored MONITORED = Monitored.of(
            Measure.DEFAULTS,
            measure -> measure == Measure.HOUR_JUMP ? List.of(0.99, 0.999) : List.of(0.9, 0.99),
            List.of("BTCUSD", "ETHUSD"));

    private final Destinations destinations = new Destinations(TopicNames.DEFAULT, Path.of("unused"));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.type=irc                                    | to.a.type must be one of slack, discord",
                "a.url=http://h/s3cr3t                         | to.a.type must be one of",
                "a.type=slack                                  | to.a.url is missing",
                "a.type=slack a.url=                           | to.a.url is empty",
                "a.type=slack a.url=example.com/s3cr3t         | to.a.url is not a URL",
                "a.type=slack a.url=ftp://h/s3cr3t             | to.a.url is not a URL",
                "a.type=slack a.url=https:///s3cr3t            | to.a.url is not a URL",
                "a.type=slack a.url=https://h/s3cr3t^          | to.a.url is not a URL",
                "a.type=slack a.url=http://h a.levels=0.9      | to.a.levels is no setting of this type, which has alerts, books,",
                "a.type=slack a.url=http://h a.level=99.5      | to.a.level is wrong: a level is a probability",
                "a.type=slack a.url=http://h a.measures=drop   | to.a.measures is wrong: there is no measure 'drop'",
                "a.type=slack a.url=http://h a.wait-seconds=-1 | to.a.wait-seconds is wrong",
                "a.type=slack a.url=http://h a.alerts=few      | to.a.alerts is wrong: the alerts to choose from are notable,",
                "a.type=slack a.url=http://h a.least-move=0.5  | to.a.least-move is wrong: give a percentage",
                "a.type=slack a.url=http://h a.least-loss=1,5  | to.a.least-loss is wrong: give an amount",
                "a.type=slack a.url=http://h a.troubles=no     | to.a.troubles is wrong: choose on, off or summed",
                "a.type=slack a.url=http://h a.pairs=A,!       | to.a.pairs is wrong",
                "a.type=slack a.url=http://h a.quiet-hours=22-7 | to.a.quiet-hours is wrong: write a zone",
                "a.type=slack a.url=http://h a.quiet-hours=25:00-7:00 | to.a.quiet-hours is wrong",
                "a.type=slack a.url=http://h a.quiet-hours=7:00-7:00 | to.a.quiet-hours is wrong",
                "a.type=alertmanager a.url=http://h a.quiet-hours=22:00-7:00 | to.a.quiet-hours is no setting of this type",
                "a.type=telegram a.token=s3cr3t                | to.a.chat is missing",
                "a.type=telegram a.token=<s3cr3t> a.chat=1     | to.a.token has a character",
                "a.type=pagerduty                              | to.a.token is missing",
                "a.type=webhook a.url=http://h a.secret=s3cr3t! | to.a.secret is not Base64",
                "type=slack                                    | There is no setting to.type. Write to.NAME.type"
            })
    void shouldNameTheKeyAndNeverTheSecret(String lines, String complaint) {
        Map<String, String> settings = Stream.of(lines.split(" "))
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(parts -> parts[0], parts -> parts[1]));

        assertThatThrownBy(() -> destinations.addNamed(settings, name -> name, name -> Set.of(Measure.parse(name))))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageStartingWith(complaint)
                .hasMessageNotContaining("s3cr3t")
                .hasNoCause();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "level=0.995                 | No alert of jump, fall, rise, loss can match the level 0.995, since the highest there is 0.99.",
                "measures=hour-fall          | No alert of hour-fall can come",
                "pairs=BTC*,!B*              | No alert can match",
                "pairs=BTCUSD measures=loss  | No alert can match",
                "pairs=BTCUSD,ETHUDS         | ETHUDS matches nothing in the setting pairs",
                "level=0.995 measures=hour-jump |",
                "level=highest pairs=!ETH*   |",
                "books=desk alerts=urgent    |"
            })
    void shouldTellOfAFilterThatCanMatchNothing(String lines, String flaw) {
        add(lines);

        assertThat(String.join("\n", destinations.flaws(MONITORED)))
                .matches(flaw == null ? "" : "The destination a: " + Pattern.quote(flaw) + ".*");
    }

    @Test
    void shouldBelieveTheStatusesBeforeTheSettings() {
        add("level=0.995");
        Statuses statuses = new Statuses(new Stalls(), new BookTroubles(Duration.ZERO));
        statuses.accept(
                Measure.FALL,
                Events.statusBuilder("A", PairState.MONITORING, 0)
                        .setBounds(List.of(new Bound(0.999, 0.1, 0.2)))
                        .build());

        assertThat(destinations.flaws(MONITORED.asShownBy(statuses))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "alerts=all                  | Expect about 32 lines a month from 2 pairs and 1 book.",
                "alerts=notable              | Expect about 4 lines a month from 2 pairs and 1 book.",
                "alerts=urgent pairs=BTCUSD  | Expect about 0.3 lines a month from 1 pair.",
                "least-move=1% pairs=NEW     | Expect at most about 15 lines a month from each pair."
            })
    void shouldSayHowManyLinesToExpect(String lines, String expectation) {
        add(lines);
        List<Target> known = List.of(Target.pair("BTCUSD"), Target.pair("ETHUSD"), Target.book("desk"));

        assertThat(new Expectation(MONITORED, destinations.named().get(0).filter()).words(known))
                .isEqualTo(expectation);
    }

    private void add(String lines) {
        Map<String, String> settings = Stream.of(("type=slack url=http://h " + lines).split(" "))
                .map(line -> line.split("=", 2))
                .collect(Collectors.toMap(parts -> "a." + parts[0], parts -> parts[1]));
        destinations.addNamed(settings, name -> name, name -> Set.of(Measure.parse(name)));
    }

    @Test
    void shouldNameAWebhooksGroupAsTheFirstReleaseDid() {
        SortedSet<String> pairs = new TreeSet<>(Set.of("B", "A"));
        destinations.setWebhook(
                "https://example.com/hook",
                null,
                new Selection(
                        pairs,
                        new TreeSet<>(),
                        new AlertChoice(Importance.ALL, LevelChoice.parse("0.98"), 0, 0),
                        new MeasureChoice(Set.of(), false),
                        false,
                        false,
                        false,
                        null));

        assertThat(destinations.webhook().orElseThrow().group()).isEqualTo("fepls.watch-70c376b663b6");
    }
}
