package org.fepls.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fepls.delivery.internal.event.MeasureChoice;
import org.fepls.schemas.Measure;
import org.fepls.schemas.TopicNames;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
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
                "a.type=slack a.url=http://h a.levels=0.9      | to.a.levels is no setting of this type, which has books, level,",
                "a.type=slack a.url=http://h a.level=99.5      | to.a.level is wrong: a level is a probability",
                "a.type=slack a.url=http://h a.measures=drop   | to.a.measures is wrong: there is no measure 'drop'",
                "a.type=slack a.url=http://h a.wait-seconds=-1 | to.a.wait-seconds is wrong",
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

    @Test
    void shouldNameAWebhooksGroupAsTheFirstReleaseDid() {
        SortedSet<String> pairs = new TreeSet<>(Set.of("B", "A"));
        destinations.setWebhook(
                "https://example.com/hook",
                null,
                new Selection(
                        pairs, new TreeSet<>(), 0.98, new MeasureChoice(Set.of(), false), false, false, false, null));

        assertThat(destinations.webhook().orElseThrow().group()).isEqualTo("fepls.watch-70c376b663b6");
    }
}
