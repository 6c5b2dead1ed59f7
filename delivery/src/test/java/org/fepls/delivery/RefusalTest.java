package org.fepls.delivery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fepls.delivery.Events.fall;
import static org.fepls.delivery.Events.recovery;
import static org.fepls.delivery.Events.stall;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RefusalTest extends AtDesk {
    @ParameterizedTest
    @ValueSource(ints = {400, 403, 413})
    void shouldSetAsideAnEventThatAloneIsRefused(int status) throws IOException {
        open(Documented.WEBHOOK);
        server.answer(body -> body.contains("BAD"), new StrictServer.Response(status, "not this one"));
        raise(fall("BAD", 0.05), stall("BAD"));
        pass(600);
        assertThat(outbox.firstUnhandled())
                .as("nothing shows yet that the URL is right")
                .isZero();

        raise(fall("A", 0.05), fall("B", 0.05));
        pass(2);

        assertThat(taken("/pair")).containsExactly("A", "B");
        assertThat(outbox.firstUnhandled()).isEqualTo(NumberedEvent.NONE);
        assertThat(setAside())
                .containsOnlyKeys(fall("BAD", 0.05).id(), stall("BAD").id());
        assertThat(setAside().get(stall("BAD").id())).content().contains("not this one", "nothing is arriving");
        assertThat(remarks)
                .anyMatch(remark -> remark.contains("refused BAD/fall") && remark.contains(folder.toString()));
    }

    @Test
    void shouldFindTheRefusedEventInAStorm() throws IOException {
        open(Documented.SLACK);
        server.answer(body -> body.contains("BAD"), new StrictServer.Response(400, "invalid_payload"));
        IntStream.range(0, 40).forEach(i -> raise(fall(i == 25 ? "BAD" : "S" + i, 0.05)));
        pass(60);

        assertThat(setAside()).containsOnlyKeys(fall("BAD", 0.05).id());
        assertThat(Pattern.compile("S\\d+")
                        .matcher(String.join(" ", taken("/text")))
                        .results()
                        .map(found -> found.group()))
                .hasSize(39)
                .doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 401, 404, 302, 429, 500})
    void shouldLoseNothingAndKeepTheOrderWhileEverythingFails(int status) throws IOException {
        open(Documented.WEBHOOK);
        server.answer(body -> true, new StrictServer.Response(status, ""));
        raise(stall("A"), fall("B", 0.05), recovery("A"));
        pass(600);
        assertThat(outbox.firstUnhandled()).isZero();
        assertThat(outbox.isBehind()).isTrue();
        assertThat(server.posts).hasSizeLessThan(40);
        assertThat(remarks.get(0)).contains("HTTP " + status, "It is kept, and tried again in 0.5 s");
        assertThat(remarks.get(0).contains("Check the settings")).isEqualTo(status < 429);

        server.mend();
        pass(61);

        assertThat(taken("/type")).containsExactly("stalled", "breach", "recovered");
        assertThat(setAside()).isEmpty();
        assertThat(outbox.isBehind()).isFalse();
    }

    @Test
    void shouldPrintAnEventThatCannotBeKeptInAFile() throws IOException {
        open(Documented.WEBHOOK);
        Files.writeString(folder.resolve("fepls.watch-to-desk"), "a file in the folder's way");
        server.answer(body -> body.contains("BAD"), new StrictServer.Response(400, ""));
        raise(fall("BAD", 0.05), fall("A", 0.05));
        pass(5);

        assertThat(taken("/pair")).containsExactly("A");
        assertThat(remarks).last().asString().contains("refused-dir", "\"logReturn\":-0.05");
    }

    @Test
    void shouldReadADateAsTheTimeToRetryAfter() throws IOException {
        open(Documented.WEBHOOK);
        String date = DateTimeFormatter.RFC_1123_DATE_TIME.format(
                ZonedDateTime.now(ZoneOffset.UTC).plusMinutes(30));
        server.answer(body -> true, new StrictServer.Response(503, "", Map.of("Retry-After", date)));
        raise(fall("A", 0.05));
        pass(31 * 60);

        assertThat(server.posts)
                .extracting(post -> post.at().plusSeconds(120).toMinutes() / 30)
                .containsExactly(0L, 1L);
    }

    private Map<String, Path> setAside() throws IOException {
        return destinations.refused().list(destinations.named().get(0));
    }
}
