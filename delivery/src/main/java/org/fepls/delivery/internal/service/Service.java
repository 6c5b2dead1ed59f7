package org.fepls.delivery.internal.service;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.List;
import org.fepls.delivery.internal.event.Alert;
import org.fepls.delivery.internal.event.Event;
import org.fepls.http.Answer;
import org.fepls.http.BackOff;

/** One kind of receiver, at one address. */
public abstract class Service {
    static final ObjectMapper JSON = new ObjectMapper();

    final Endpoint endpoint;
    private final Limits limits;

    /** What a service documents: the events that one post may hold, and the time between two posts. */
    record Limits(int eventsInAPost, Duration gap) {
        static final Limits ONE_BY_ONE = new Limits(1, Duration.ZERO);
    }

    Service(Endpoint endpoint, Limits limits) {
        this.endpoint = endpoint;
        this.limits = limits;
    }

    /**
     * Posts the events in one request.
     *
     * @param pairCount how many pairs its readers watch
     */
    public final Reply post(List<Event> events, int pairCount) {
        Reply reply = endpoint.send(request(events, pairCount), this::replyTo);
        if (reply.isTaken()) {
            onTaken(events);
        }
        return new Reply(reply.verdict(), reply.reason(), BackOff.atLeast(reply.pause(), limits.gap()));
    }

    public final int eventsInAPost() {
        return limits.eventsInAPost();
    }

    /** Tells whether people read the posts, so that a storm should be one message. */
    public boolean isChat() {
        return false;
    }

    /** Tells whether it takes a fault as over unless it is told again from time to time. */
    public boolean needsReminders() {
        return false;
    }

    /** Returns the alerts that it has taken, and that it must be reminded of since they have not ended. */
    public List<Alert> firingAlerts() {
        return List.of();
    }

    void onTaken(List<Event> events) {}

    abstract HttpRequest.Builder request(List<Event> events, int pairCount);

    Reply replyTo(Answer answer) {
        return endpoint.replyTo(answer);
    }

    /** Cuts the text to so many UTF-16 units, between two characters. */
    static String clip(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        int end = longest - 1;
        return text.substring(0, Character.isLowSurrogate(text.charAt(end)) ? end - 1 : end) + "…";
    }
}
