package org.fepls.delivery.internal.event;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.fepls.display.Text;

/**
 * The digest with which quiet hours end.
 *
 * @param lines what the events come to, as a chat would be told of them
 */
public record Roundup(Instant at, List<Event> events, List<String> lines) implements Event {

    /** With its title and any escapes, it fits every service. */
    private static final int LONGEST_TEXT = 900;

    /** Sums up one event or more, for readers who watch so many pairs. */
    public static Roundup of(Instant at, List<Event> events, int pairCount) {
        String message = new Digest(events).message(pairCount, text -> text.length() <= LONGEST_TEXT);
        return new Roundup(at, events, message.lines().toList());
    }

    /** After a restart, the same events give the same id. */
    @Override
    public String id() {
        return "digest/"
                + events.stream().map(Event::id).min(Comparator.naturalOrder()).orElseThrow() + "/" + events.size();
    }

    @Override
    public String type() {
        return "digest";
    }

    @Override
    public String text() {
        return title() + " " + String.join(" | ", lines);
    }

    @Override
    public ObjectNode json() {
        ObjectNode json = Event.super.json().put("at", at.toString());
        events.stream().map(Event::id).forEach(json.putArray("ids")::add);
        return json;
    }

    Stream<String> titleAndLines() {
        return Stream.concat(Stream.of(title()), lines.stream());
    }

    private String title() {
        return Text.minute(at) + "  In the quiet hours:";
    }
}
