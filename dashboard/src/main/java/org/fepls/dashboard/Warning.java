package org.fepls.dashboard;

import java.util.List;
import java.util.Optional;
import org.fepls.display.Text;
import org.fepls.health.Blindness;
import org.fepls.health.HeldPairs;

/**
 * A reason not to take a quiet page for a quiet market.
 *
 * @param alarm false if the dashboard only cannot tell whether all is well
 */
record Warning(String cause, String text, boolean alarm) {
    /** An alarm waits for a minute, so that a restart raises none, but the page must not look live meanwhile. */
    static final Warning MONITOR_UNSEEN =
            new Warning("unknown", "The monitor is not seen at work. If it stays away, no alert can come.", false);

    static Warning of(Blindness blindness) {
        return new Warning(
                blindness.cause().label(), blindness.text(), blindness.cause().isAlarm());
    }

    /** One dead feed can hold thousands of pairs, so only the first is named. */
    static Optional<Warning> ofHeld(List<HeldPairs.Held> pairs) {
        String others = pairs.size() > 1 ? " " + Text.count(pairs.size(), "pair") + " are held in all." : "";
        return pairs.stream().findFirst().map(first -> new Warning("held", first.text() + others, true));
    }

    static Warning ofMissing(String topic) {
        return new Warning(
                "no-topics",
                "Kafka has lost the topic " + topic
                        + ", so no alert can come. Start `fepls run`, and publish the history again.",
                true);
    }

    static Warning ofRegistry(String outage) {
        return new Warning(
                "registry", "The page waits for the schema registry, and will skip nothing. " + outage, true);
    }
}
