package org.fepls.delivery.internal.event;

import java.time.Instant;
import org.fepls.display.Text;

/** Shows that a destination works. */
public record TestMessage(Instant at) implements Event {
    @Override
    public String id() {
        return "test/" + at;
    }

    @Override
    public String type() {
        return "test";
    }

    @Override
    public String text() {
        return Text.minute(at) + "  This is a test message from fepls. Its alerts will arrive here.";
    }
}
