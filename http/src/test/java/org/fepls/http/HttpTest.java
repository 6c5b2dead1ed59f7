package org.fepls.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpTest {
    private static final Duration AMPLE = Duration.ofMinutes(1);
    private static final BackOff BACK_OFF = new BackOff(Duration.ofSeconds(1), Duration.ofSeconds(5));

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "120|PT2M",
                "0|PT0S",
                "999999999999999999|PT72H",
                "Wed, 13 Mar 2024 09:30:45 GMT|PT45S",
                "Wed, 13 Mar 2024 09:00:00 GMT|PT0S",
                "-5|",
                "soon|"
            })
    void shouldReadRetryAfterAsSecondsOrADate(String value, Duration expected) {
        Answer answer =
                new Answer(429, HttpHeaders.of(Map.of("retry-after", List.of(value)), (name, text) -> true), "");

        assertThat(answer.retryAfter(Instant.parse("2024-03-13T09:30:00Z")).orElse(null))
                .isEqualTo(expected);
    }

    @Test
    void shouldKeepOnlyTheStartOfALongBody() throws IOException {
        Answer answer = ask(AMPLE, exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(200, 0);
                exchange.getResponseBody().write("abc".repeat(100_000).getBytes(UTF_8));
            }
        });

        assertThat(answer.body()).isEqualTo("abca");
    }

    @Test
    void shouldGiveUpOnABodyThatStalls() {
        assertThatThrownBy(() -> ask(Duration.ofSeconds(1), exchange -> {
                    exchange.sendResponseHeaders(200, 10);
                    exchange.getResponseBody().flush();
                }))
                .isInstanceOf(NoAnswerException.class)
                .hasMessage("no answer in 1 s");
    }

    @Test
    void shouldNotFollowARedirect() throws IOException {
        Answer answer = ask(AMPLE, exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().add("Location", "/moved");
                exchange.sendResponseHeaders(exchange.getRequestURI().getPath().equals("/moved") ? 200 : 302, -1);
            }
        });

        assertThat(answer.status()).isEqualTo(302);
    }

    @Test
    void shouldDoubleThePauseUpToTheLongest() {
        List<Long> seconds = new ArrayList<>();

        String result = BACK_OFF.retry(
                IOException.class,
                () -> {
                    if (seconds.size() < 5) {
                        throw new IOException();
                    }
                    return "done";
                },
                (failure, failures, pause) -> seconds.add(pause.toSeconds()));

        assertThat(result).isEqualTo("done");
        assertThat(seconds).containsExactly(1L, 2L, 4L, 5L, 5L);
    }

    @ParameterizedTest
    @CsvSource({"PT1S, PT4S", "PT9S, PT9S", "PT5H, PT1H"})
    void shouldWaitAsLongAsAskedUpToAnHour(Duration asked, Duration expected) {
        assertThat(BackOff.atLeast(asked, Duration.ofSeconds(4))).isEqualTo(expected);
    }

    private static Answer ask(Duration untilEnd, HttpHandler handler) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", handler);
        server.start();
        try {
            URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort());
            return new Http(new Http.Limits(AMPLE, untilEnd, 4), null, IllegalStateException::new)
                    .send(HttpRequest.newBuilder(url));
        } finally {
            server.stop(0);
        }
    }
}
