package org.fepls.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;
import java.util.stream.Stream;
import org.fepls.delivery.internal.event.Alert;
import org.junit.jupiter.api.Test;

class WithdrawnTest extends AtDesk {
    private final Alert fall = Events.fall("A", 0.69);

    @Test
    void shouldGiveAChatOneLineForTheMeasuresAndLevelsThatItWasToldOf() throws IOException {
        open(Documented.SLACK, Map.of("desk.level", "0.99"));
        Alert jump = Events.alert("A", "jump", 0.995, -0.69, Events.MINUTE);
        Alert low = Events.alert("A", "rise", 0.95, 0.69, Events.MINUTE);

        raise(Events.withdrawn(fall), Events.withdrawn(jump), Events.withdrawn(low));
        pass(2);

        assertThat(taken("/text"))
                .containsExactly(
                        "2024-06-25 09:30 UTC  A  withdrawn: the alert of 2024-06-25 09:29 UTC (jump, fall) came from a bad print");
    }

    @Test
    void shouldCountThePairsOfAStormOfBadPrints() throws IOException {
        open(Documented.SLACK);

        Stream.of("A", "B", "C", "D").forEach(pair -> raise(Events.withdrawn(Events.fall(pair, 0.69))));
        pass(2);

        assertThat(taken("/text")).containsExactly("4 symbols had alerts withdrawn after a bad print: A, B, C, D");
    }

    @Test
    void shouldResolveTheIncidentAndOpenAnotherForARealAlert() throws IOException {
        open(Documented.PAGERDUTY);

        raise(fall, Events.withdrawn(fall), Events.again(fall));
        pass(3);

        String key = "fepls." + fall.id();
        assertThat(taken("/event_action")).containsExactly("trigger", "resolve", "trigger");
        assertThat(taken("/dedup_key")).containsExactly(key, key, key + "/again1");
    }

    @Test
    void shouldEndAlertmanagersAlertButNotTheRealOneAfterIt() throws IOException {
        open(Documented.ALERTMANAGER);

        raise(fall, Events.again(fall), Events.withdrawn(fall));
        pass(1);

        JsonNode posted = server.taken().get(0).json();
        assertThat(posted.at("/2/labels")).isEqualTo(posted.at("/0/labels")).isNotEqualTo(posted.at("/1/labels"));
        assertThat(Instant.parse(posted.at("/2/endsAt").asText())).isBeforeOrEqualTo(Instant.now());
    }

    @Test
    void shouldPostNoNewTypeToThePlainWebhookUnasked() throws IOException {
        openWebhook(null);
        Alert jump = Events.alert("A", "jump", 0.995, -0.69, Events.MINUTE);

        raise(jump, Events.withdrawn(jump), Events.again(jump));
        pass(1);

        assertThat(taken("/id")).containsExactly(jump.id(), jump.id() + "/again1");
    }
}
