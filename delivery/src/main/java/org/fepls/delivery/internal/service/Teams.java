package org.fepls.delivery.internal.service;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.regex.Pattern;
import org.fepls.http.Answer;

/** A webhook of Microsoft Teams, from Workflows or a connector: a card of 28 kB, 25 times in 300 seconds. */
final class Teams extends Chat {
    /** At three bytes a character, this leaves room for the card around the lines. */
    private static final int LONGEST_TEXT = 6000;

    private static final Pattern THROTTLED = Pattern.compile("HTTP error (429|5\\d\\d)");

    Teams(Endpoint endpoint) {
        super(endpoint, LONGEST_TEXT, Duration.ofSeconds(12));
    }

    /** A text run is the one element of a card that is not read as Markdown. */
    @Override
    ObjectNode payload(String escapedText) {
        ObjectNode payload = JSON.createObjectNode().put("type", "message");
        ArrayNode body = payload.putArray("attachments")
                .addObject()
                .put("contentType", "application/vnd.microsoft.card.adaptive")
                .putObject("content")
                .put("type", "AdaptiveCard")
                .put("version", "1.2")
                .putArray("body");
        escapedText
                .lines()
                .forEach(line -> body.addObject()
                        .put("type", "RichTextBlock")
                        .putArray("inlines")
                        .addObject()
                        .put("type", "TextRun")
                        .put("text", line));
        return payload;
    }

    /** Double braces call a card's functions, and a tag marks a mention. */
    @Override
    String escape(String text) {
        return text.replace("{", "{\u200b").replace("<", "<\u200b");
    }

    /** A flow answers before it has posted, and a connector reports a failure in the body of a 200. */
    @Override
    Reply replyTo(Answer answer) {
        int status = answer.status();
        if (status == 202) {
            return new Reply(
                    Reply.Verdict.TAKEN,
                    "HTTP 202, which only says that its flow began: look in the channel",
                    Duration.ZERO);
        }
        if (status == 200 && answer.body().contains("HTTP error")) {
            status = THROTTLED.matcher(answer.body()).find() ? 429 : 400;
        }
        return super.replyTo(new Answer(status, answer.headers(), answer.body()));
    }
}
