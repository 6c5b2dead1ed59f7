package org.fepls.delivery.internal.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.regex.Pattern;
import org.fepls.http.Answer;

/** A webhook of Discord: 30 messages a minute, of 2,000 characters. */
final class Discord extends Chat {
    private static final Pattern MARKDOWN = Pattern.compile("[\\\\*_~`|\\[\\]<>#]");
    private static final int SUPPRESS_EMBEDS = 1 << 2;

    /** Without {@code wait}, Discord answers before it has saved the message, and hides a failure. */
    Discord(Endpoint endpoint) {
        super(endpoint.withParameter("wait", "true"), 2000, Duration.ofSeconds(2));
    }

    @Override
    ObjectNode payload(String escapedText) {
        ObjectNode payload = JSON.createObjectNode().put("content", escapedText).put("flags", SUPPRESS_EMBEDS);
        payload.putObject("allowed_mentions").putArray("parse");
        return payload;
    }

    @Override
    String escape(String text) {
        return MARKDOWN.matcher(text).replaceAll("\\\\$0");
    }

    /** Discord may block any other form. It wants an address and a version, and this client has no home page. */
    @Override
    String userAgent() {
        return "DiscordBot (https://fepls.invalid, 1) fepls";
    }

    /** Discord restricts a client that goes on calling a webhook after a 404. */
    @Override
    Reply replyTo(Answer answer) {
        Reply reply = withRetryAfter(super.replyTo(answer), answer);
        if (answer.status() == 404) {
            return new Reply(Reply.Verdict.GONE, reply.reason(), reply.pause());
        }
        return answer.headers().allValues("X-RateLimit-Remaining").contains("0")
                ? withPause(
                        reply,
                        answer.headers().firstValue("X-RateLimit-Reset-After").orElse(""))
                : reply;
    }
}
