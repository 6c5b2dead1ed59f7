package org.fepls.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.fepls.delivery.Events.MINUTE;
import static org.fepls.delivery.Events.alert;
import static org.fepls.delivery.Events.fall;
import static org.fepls.delivery.Events.recovery;
import static org.fepls.delivery.Events.stall;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.Map;
import java.util.stream.IntStream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.fepls.delivery.internal.event.Outage;
import org.fepls.delivery.internal.source.NumberedEvent;
import org.fepls.schemas.Measure;
import org.fepls.schemas.ServiceException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ServicesTest extends AtDesk {
    private static final String HOSTILE = "<!here>@everyone [a](http://x.y) *b* `c` {{DATE(1)}}&\u202e";

    @ParameterizedTest
    @EnumSource
    void shouldKeepToTheLimitsOfSizeAndRateThoughNoWaitIsSet(Documented service) throws IOException {
        boolean isChat = EnumSet.range(Documented.SLACK, Documented.TELEGRAM).contains(service);
        open(service, isChat ? Map.of("desk.wait-seconds", "0") : Map.of());
        String longPair = String.join("~", Collections.nCopies(6, "日_&".repeat(20)));

        IntStream.range(0, 100).forEach(i -> raise(fall(longPair + i, 0.05)));
        for (int i = 0; i < 40; i++) {
            raise(i % 2 == 0 ? fall("S" + i, 0.05) : stall(longPair + i));
            pass(0.6);
        }
        pass(60);

        assertThat(server.posts).isNotEmpty().allMatch(post -> post.status() == 200);
        assertThat(outbox.firstUnhandled()).isEqualTo(NumberedEvent.NONE);
    }

    @ParameterizedTest
    @EnumSource
    void shouldSendATestMessageAndGiveTheReasonForARefusalWithoutTheSecret(Documented service) throws IOException {
        open(service);
        destinations.test(remarks::add);
        server.answer(body -> true, new StrictServer.Response(403, "no_such_hook: " + service.path));

        assertThatThrownBy(() -> destinations.test(remarks::add)).isInstanceOf(ServiceException.class);

        assertThat(server.taken()).singleElement().matches(post -> post.body().contains("test message"));
        assertThat(remarks.get(0)).isEqualTo("The destination desk took the test message (HTTP 200).");
        assertThat(remarks.get(1)).contains("HTTP 403: no_such_hook", "to.desk").doesNotContain("s3cr3t");
    }

    @Test
    void shouldKeepASymbolTextInSlack() throws IOException {
        JsonNode post = postOfHostileSymbol(Documented.SLACK);

        assertThat(post.get("text").asText()).contains("&lt;!here&gt;", "&amp;");
        assertThat(post.get("mrkdwn").asBoolean(true)).isFalse();
    }

    @Test
    void shouldKeepASymbolTextInDiscord() throws IOException {
        JsonNode post = postOfHostileSymbol(Documented.DISCORD);

        assertThat(post.get("content").asText()).contains("\\<!here\\>", "\\[a\\]", "\\*b\\*", "\\`c\\`");
        assertThat(post.get("allowed_mentions")).hasToString("{\"parse\":[]}");
        assertThat(server.posts.get(0).uri()).hasQuery("wait=true");
    }

    @Test
    void shouldKeepASymbolTextInTeams() throws IOException {
        JsonNode run = postOfHostileSymbol(Documented.TEAMS).at("/attachments/0/content/body/0/inlines/0");

        assertThat(run.get("type").asText()).isEqualTo("TextRun");
        assertThat(run.get("text").asText()).contains("*b*").doesNotContain("{{", "<!");
    }

    @Test
    void shouldKeepASymbolTextInTelegram() throws IOException {
        assertThat(postOfHostileSymbol(Documented.TELEGRAM).has("parse_mode")).isFalse();
    }

    @Test
    void shouldLeaveTelegramNothingToMakeALinkOf() throws IOException {
        open(Documented.TELEGRAM);

        raise(fall("SAP.DE", 0.05), fall("$SPX", 0.05), fall("/ES", 0.05));
        pass(1);

        assertThat(taken("/text").get(0)).contains("4.9%").doesNotContain("SAP.DE", "$SPX", "/ES");
        assertThat(taken("/text").get(0).replace("\u200b", "")).contains("SAP.DE", "$SPX", "/ES");
    }

    @Test
    void shouldNeverCallADiscordWebhookAgainAfterA404() throws IOException {
        open(Documented.DISCORD);
        server.answer(any -> true, new StrictServer.Response(404, "{\"code\": 10015}"));

        raise(fall("A", 0.05));
        pass(1);
        raise(fall("B", 0.05));
        pass(600);

        assertThat(server.posts).hasSize(1);
        assertThat(remarks).singleElement().asString().contains("no longer exists", "new url");
        assertThat(outbox.firstUnhandled()).isZero();
        assertThat(outbox.isBehind()).isTrue();
    }

    @Test
    void shouldKeepToTheRateOfTeamsAndSayWhatItsAnswerMeans() throws IOException {
        open(Documented.TEAMS, Map.of("desk.wait-seconds", "0"));
        for (int i = 0; i < 200; i++) {
            raise(fall("S" + i, 0.05));
            pass(2);
        }
        assertThat(server.posts).hasSizeGreaterThan(25).allMatch(post -> post.status() == 200);

        server.answer(any -> true, new StrictServer.Response(202, ""));
        destinations.test(remarks::add);
        assertThat(remarks).singleElement().asString().contains("only says that its flow began");
    }

    @Test
    void shouldRepeatAnAlertToAlertmanagerUntilItIsWithdrawn() throws IOException {
        open(Documented.ALERTMANAGER);
        pass(1);

        raise(fall("A", 0.05));
        pass(130);
        assertThat(taken("/0/labels/pair")).containsExactly("A", "A", "A");
        assertThat(taken("/0/endsAt").get(2)).isEqualTo(taken("/0/endsAt").get(1));

        raise(Events.withdrawn(fall("A", 0.05)));
        pass(130);
        assertThat(server.posts).hasSize(4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SLACK    | 429 |                                       | Retry-After           | 17",
                "DISCORD  | 429 | {\"retry_after\":16.95}               | X-RateLimit-Scope     | user",
                "TELEGRAM | 429 | {\"parameters\":{\"retry_after\":17}} | Server                | nginx",
                "TEAMS    | 200 | Endpoint returned HTTP error 429      | Retry-After           | 17"
            })
    void shouldWaitAsLongAsTheServiceAsks(Documented service, int status, String body, String header, String value)
            throws IOException {
        open(service);
        server.answer(any -> true, new StrictServer.Response(status, body == null ? "" : body, Map.of(header, value)));
        raise(fall("A", 0.05));
        pass(1);
        server.mend();
        pass(30);

        assertThat(server.posts).hasSize(2);
        assertThat(server.posts.get(1).at().minus(server.posts.get(0).at())).hasSeconds(17);
    }

    @Test
    void shouldStopBeforeDiscordsBucketIsEmpty() throws IOException {
        open(Documented.DISCORD, Map.of("desk.wait-seconds", "0"));
        server.answer(
                any -> true,
                new StrictServer.Response(
                        200, "", Map.of("X-RateLimit-Remaining", "0", "X-RateLimit-Reset-After", "8.0")));
        raise(fall("A", 0.05));
        pass(1);
        raise(fall("B", 0.05));
        pass(30);

        assertThat(server.posts.get(1).at().minus(server.posts.get(0).at())).hasSeconds(8);
    }

    @Test
    void shouldResolveThePageOfAStall() throws IOException {
        open(Documented.PAGERDUTY);
        raise(stall("A"), fall("A", 0.05), recovery("A"));
        pass(2);

        assertThat(taken("/event_action")).containsExactly("trigger", "trigger", "resolve");
        assertThat(taken("/dedup_key"))
                .containsExactly("fepls.A/stalled", "fepls.A/fall/2024-06-25/0.995", "fepls.A/stalled");
    }

    @Test
    void shouldRemindAlertmanagerOfAStallEachMinute() throws IOException {
        open(Documented.ALERTMANAGER);
        stalls.accept(Measure.FALL, stall("A").status());
        pass(130);

        assertThat(taken("/0/labels/alertname")).containsExactly("FeplsStalled", "FeplsStalled", "FeplsStalled");
        assertThat(server.posts.get(0).headers().getFirst("Authorization")).isEqualTo("Bearer s3cr3t-part");
    }

    @Test
    void shouldSignAsStandardWebhooksSpecifies() throws Exception {
        open(Documented.WEBHOOK);
        server.answer(any -> server.posts.isEmpty(), new StrictServer.Response(503, ""));
        raise(fall("日経", 0.05));
        pass(1);

        StrictServer.Post post = server.taken().get(0);
        String id = post.headers().getFirst("webhook-id");
        String timestamp = post.headers().getFirst("webhook-timestamp");
        assertThat(id).matches("\\w+").isEqualTo(server.posts.get(0).headers().getFirst("webhook-id"));
        assertThat(Instant.ofEpochSecond(Long.parseLong(timestamp)))
                .isCloseTo(Instant.now(), within(5, ChronoUnit.MINUTES));
        assertThat(post.headers().getFirst("webhook-signature"))
                .isEqualTo("v1,"
                        + Base64.getEncoder().encodeToString(hmac("secret", id + "." + timestamp + "." + post.body())));
        assertThat(taken("/measure")).containsExactly("fall");
    }

    @Test
    void shouldGiveThePlainWebhookJumpsAloneSignedAndWithTheTextForSlack() throws Exception {
        openWebhook("sécret");
        raise(fall("A", 0.05), Outage.ofAll("stopped", MINUTE, ""), alert(HOSTILE, "jump", 0.98, -0.47, MINUTE));
        pass(1);

        assertThat(server.posts).hasSize(1);
        StrictServer.Post post = server.posts.get(0);
        assertThat(post.headers().getFirst("X-Fepls-Signature"))
                .isEqualTo("sha256=" + HexFormat.of().formatHex(hmac("sécret", post.body())));
        assertThat(post.json().get("text").asText())
                .contains("&lt;!here&gt;", "&amp;", "  fell 47.00% in a minute, past its 98% VaR of 1.00%")
                .doesNotContain("<", "@everyone", "://", "\u202e");
        assertThat(post.json().get("pair").asText()).isEqualTo(HOSTILE);
        assertThat(String.join(" ", (Iterable<String>) post.json()::fieldNames))
                .isEqualTo("id type text pair symbol day level highestLevel minute logReturn valueAtRisk"
                        + " expectedShortfall model receivedAt mrkdwn");
    }

    private JsonNode postOfHostileSymbol(Documented service) throws IOException {
        open(service);
        raise(fall(HOSTILE, 0.05));
        pass(1);
        assertThat(server.taken().get(0).body()).doesNotContain("@everyone", "://", "\u202e");
        return server.taken().get(0).json();
    }

    private static byte[] hmac(String key, String text) throws GeneralSecurityException {
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(key.getBytes(UTF_8), "HmacSHA256"));
        return mac.doFinal(text.getBytes(UTF_8));
    }
}
