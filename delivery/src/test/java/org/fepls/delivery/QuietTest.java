package org.fepls.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.delivery.Events.MINUTE;
import static org.fepls.delivery.Events.fall;
import static org.fepls.delivery.Events.sized;
import static org.fepls.delivery.Events.withdrawn;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fepls.avro.Mute;
import org.fepls.avro.PairState;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.fepls.display.SentLine;
import org.fepls.schemas.Measure;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways to be told less. The clock starts at 09:29 UTC. */
class QuietTest extends AtDesk {

    private static final Map<String, String> UNTIL_9_35 = Map.of("desk.quiet-hours", "Europe/Berlin 22:00-11:35");

    @ParameterizedTest
    @CsvSource({
        "alerts, notable, fall, 0.95, 2, true",
        "alerts, notable, fall, 0.98, 1.9, false",
        "alerts, notable, loss, 0.95, 2, true",
        "alerts, notable, loss, 0.98, 1.9, false",
        "alerts, notable, hour-jump, 0.995, 1, true",
        "alerts, notable, fall, 0.995, 0.9, false",
        "alerts, notable, rise, 0.98, 5, false",
        "alerts, urgent, fall, 0.95, 4, true",
        "alerts, urgent, loss, 0.98, 3.9, false",
        "alerts, urgent, loss, 0.995, 2, true",
        "alerts, urgent, rise, 0.995, 3.9, false",
        "alerts, urgent, rise, 0.995, 4, true",
        "level, highest, fall, 0.98, 9, false",
        "level, highest, loss, 0.995, 0.1, true",
        "least-move, 2%, fall, 0.95, 2, false",
        "least-move, 1.9%, fall, 0.95, 2, true",
        "least-move, 50%, loss, 0.95, 0.1, true",
        "least-loss, '2,500', loss, 0.95, 2, false",
        "least-loss, 2000, loss, 0.95, 2, true",
        "least-loss, 2000, fall, 0.95, 2, true"
    })
    void shouldSendAnAlertAndItsWithdrawalOnlyIfItIsGraveEnough(
            String key, String value, String measure, double level, double usualDays, boolean isSent)
            throws IOException {
        open(Documented.WEBHOOK, Map.of("desk." + key, value));
        Alert alert = sized("A", measure, level, usualDays);

        raise(alert, withdrawn(alert));
        pass(1);

        assertThat(server.taken()).hasSize(isSent ? 2 : 0);
    }

    @Test
    void shouldSendAnAlertWhoseRecordCannotBeJudged() throws IOException {
        open(Documented.WEBHOOK, Map.of("desk.alerts", "urgent", "desk.level", "highest"));

        raise(Events.alert("A", "jump", 0.95, 0.001, MINUTE), Events.loss("desk", 0.95, 1));
        pass(1);

        assertThat(server.taken()).hasSize(2);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "pairs | !DOGE* | BTCUSD BTCEUR desk",
                "pairs | BTC*, !*EUR | BTCUSD",
                "books | !desk | BTCUSD BTCEUR DOGEUSD"
            })
    void shouldLeaveOutWhatFollowsAnExclamationMark(String key, String names, String expected) throws IOException {
        open(Documented.WEBHOOK, Map.of("desk." + key, names));

        raise(fall("BTCUSD", 0.05), fall("BTCEUR", 0.05), fall("DOGEUSD", 0.05), Events.loss("desk", 0.95, 2000));
        pass(1);

        assertThat(taken("/id")).map(id -> id.substring(0, id.indexOf('/'))).containsExactly(expected.split(" "));
    }

    @Test
    void shouldEndQuietHoursWithOneDigestAndKeepTheirPlaceUntilThen() throws IOException {
        open(Documented.SLACK, UNTIL_9_35);

        raise(fall("A", 0.05));
        pass(200);
        raise(fall("B", 0.05));
        pass(159);
        assertThat(server.posts).isEmpty();
        assertThat(outbox.firstUnhandled()).isZero();

        pass(60);
        assertThat(taken("/text"))
                .singleElement()
                .asString()
                .hasLineCount(3)
                .startsWith("2024-06-25 09:35 UTC  In the quiet hours:")
                .contains("A is down", "B is down");
        assertThat(outbox.firstUnhandled()).isEqualTo(NumberedEvent.NONE);
    }

    @Test
    void shouldGiveAPagerOneIncidentForTheNightAndCloseThoseOfTheDayAtOnce() throws IOException {
        open(Documented.PAGERDUTY, UNTIL_9_35);

        IntStream.range(0, 20).forEach(i -> raise(fall("S" + i, 0.05)));
        raise(withdrawn(fall("S0", 0.05)), Events.recovery("EARLIER"));
        pass(400);

        assertThat(taken("/event_action")).containsExactly("resolve", "trigger");
        assertThat(taken("/payload/summary").get(1)).contains("20 symbols past their 99.5% fall", "withdrawn");
    }

    @Test
    void shouldPutAlertsOfTheNightInADigestThoughTheyAreReadAfterIt() throws IOException {
        open(Documented.WEBHOOK, UNTIL_9_35);
        pass(400);

        raise(fall("A", 0.05), fall("B", 0.05));
        pass(1);

        assertThat(taken("/type")).containsExactly("digest");
        assertThat(taken("/ids/1")).containsExactly(fall("B", 0.05).id());
    }

    @Test
    void shouldSendNoTroubleWhenTheyAreOff() throws IOException {
        open(Documented.WEBHOOK, Map.of("desk.troubles", "off"));

        report("A", PairState.STALLED);
        raise(Outage.ofAll("stopped", MINUTE, ""), fall("A", 0.05));
        pass(1);

        assertThat(taken("/type")).containsExactly("breach");
    }

    @Test
    void shouldGiveAPagerOneIncidentForAllStalls() throws IOException {
        open(Documented.PAGERDUTY, Map.of("desk.troubles", "summed"));
        report("BRIEF", PairState.STALLED);
        pass(2);
        report("BRIEF", PairState.MONITORING);
        pass(20);
        assertThat(server.posts).isEmpty();

        IntStream.range(0, 30).forEach(i -> report("S" + i, PairState.STALLED));
        pass(20);
        report("LATER", PairState.STALLED);
        pass(900);
        IntStream.range(0, 30).forEach(i -> report("S" + i, PairState.MONITORING));
        pass(20);
        assertThat(taken("/event_action")).containsExactly("trigger", "trigger");
        stalls.forget("LATER", now()).ifPresent(this::raise);
        pass(1);

        assertThat(taken("/event_action")).containsExactly("trigger", "trigger", "resolve");
        assertThat(taken("/dedup_key")).containsOnly("fepls.outage/troubles");
        assertThat(taken("/payload/summary").get(0)).contains("30 of 31 symbols stalled: S0, S1,");
    }

    @Test
    void shouldResolveASumThatAnEarlierWatchMayHaveTold() throws IOException {
        open(Documented.PAGERDUTY, Map.of("desk.troubles", "summed"));

        raise(Events.recovery("A"));
        pass(2);

        assertThat(taken("/event_action")).containsExactly("resolve");
    }

    @Test
    void shouldEndTheStallOfAPairThatIsForgotten() throws IOException {
        open(Documented.WEBHOOK);

        report("A", PairState.STALLED);
        stalls.forget("A", now()).ifPresent(this::raise);
        pass(1);

        assertThat(taken("/type")).containsExactly("stalled", "recovered");
        assertThat(taken("/text").get(1)).contains("no longer monitored");
        assertThat(stalls.pairsSeen()).isEmpty();
    }

    @Test
    void shouldTellNothingOfAMutedPairButAStallThatOutlastsTheMute() throws IOException {
        open(Documented.WEBHOOK);
        report("A0", PairState.STALLED);
        statuses.mutes().accept(new Mute("A*", false, MINUTE, MINUTE.plusSeconds(60)));

        raise(fall("A1", 0.05), withdrawn(fall("A1", 0.05)), fall("B", 0.05), Events.loss("A1", 0.95, 2000));
        List.of("A1", "A2").forEach(pair -> report(pair, PairState.STALLED));
        List.of("A0", "A2").forEach(pair -> report(pair, PairState.MONITORING));
        pass(59);
        assertThat(taken("/type")).containsExactly("stalled", "breach", "loss-breach", "recovered");

        pass(2);
        raise(fall("A3", 0.05), Events.again(fall("A4", 0.05)));
        pass(1);
        assertThat(taken("/pair").stream().skip(4))
                .as("A3 was raised within the mute")
                .containsExactly("A1", "A4");
    }

    @ParameterizedTest
    @CsvSource({"SLACK, 00:00-00:01", "WEBHOOK, 00:00-00:01", "WEBHOOK, 09:00-09:35"})
    void shouldRehearseWhatItPosts(Documented service, String quietHours) throws IOException {
        open(service, Map.of("desk.alerts", "notable", "desk.quiet-hours", quietHours));
        Alert[] alerts = {sized("A", "fall", 0.95, 3), sized("A", "jump", 0.995, 3), sized("B", "fall", 0.95, 1)};

        raise(alerts);
        pass(400);

        assertThat(destinations
                        .rehearse(Stream.of(alerts).map(Alert::breach).toList(), List.of(), Set.of())
                        .get("desk"))
                .isNotEmpty()
                .extracting(SentLine::text)
                .isEqualTo(taken("/text"));
    }

    private void report(String pair, PairState state) {
        stalls.accept(Measure.FALL, Events.status(pair, state, 0)).ifPresent(this::raise);
    }
}
