package org.fepls.delivery.internal.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import org.fepls.delivery.internal.event.Digest;
import org.fepls.delivery.internal.event.Event;
import org.fepls.http.Answer;
import org.fepls.http.BackOff;

/** A service whose posts people read. Any number of events make one message, in which a symbol stays text. */
abstract class Chat extends Service {
    private final int longestText;

    Chat(Endpoint endpoint, int longestText, Duration gap) {
        super(endpoint, new Limits(Integer.MAX_VALUE, gap));
        this.longestText = longestText;
    }

    abstract ObjectNode payload(String escapedText);

    /** Disarms the service's own markup. */
    String escape(String text) {
        return text;
    }

    @Override
    public final boolean isChat() {
        return true;
    }

    @Override
    final HttpRequest.Builder request(List<Event> events, int pairCount) {
        String message =
                new Digest(events).message(pairCount, text -> inert(text).length() <= longestText);
        return endpoint.post(payload(clip(inert(message), longestText)).toString())
                .setHeader("User-Agent", userAgent());
    }

    String userAgent() {
        return Endpoint.USER_AGENT;
    }

    /** A zero-width space keeps a chat from seeing a mention or a link. */
    static String withoutMentions(String text) {
        return text.replace("@", "@\u200b").replace("://", ":\u200b//");
    }

    /** Returns the reply with the pause that the body asks for in {@code retry_after}, if that is longer. */
    static Reply withRetryAfter(Reply reply, Answer answer) {
        return withPause(reply, answer.json().findPath("retry_after").asText());
    }

    static Reply withPause(Reply reply, String seconds) {
        if (!seconds.matches("\\d{1,9}(\\.\\d+)?")) {
            return reply;
        }
        Duration asked = Duration.ofMillis((long) Math.ceil(1000 * Double.parseDouble(seconds)));
        return new Reply(reply.verdict(), reply.reason(), BackOff.atLeast(asked, reply.pause()));
    }

    private String inert(String text) {
        return withoutMentions(escape(text));
    }
}
