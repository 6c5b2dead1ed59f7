package org.fepls.delivery.internal.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.util.regex.Pattern;
import org.fepls.http.Answer;

/** A bot's {@code sendMessage} in Telegram: 20 messages a minute in a group, of 4,096 characters. */
final class Telegram extends Chat {
    static final String DEFAULT_URL = "https://api.telegram.org";

    /** What Telegram would take for a domain, a hashtag, a cashtag or a command, even in plain text. */
    private static final Pattern LINK_MARKS = Pattern.compile("[.#$](?=\\p{L})|(?<![\\p{L}\\d])/");

    private final String chat;

    Telegram(Endpoint api, String token, String chat) {
        super(api.at("/bot" + token + "/sendMessage").hiding(token), 4096, Duration.ofSeconds(3));
        this.chat = chat;
    }

    /** Without a {@code parse_mode}, nothing is markup. */
    @Override
    ObjectNode payload(String escapedText) {
        ObjectNode payload = JSON.createObjectNode().put("chat_id", chat).put("text", escapedText);
        payload.putObject("link_preview_options").put("is_disabled", true);
        return payload;
    }

    @Override
    String escape(String text) {
        return LINK_MARKS.matcher(text).replaceAll("$0\u200b");
    }

    @Override
    Reply replyTo(Answer answer) {
        return withRetryAfter(super.replyTo(answer), answer);
    }
}
