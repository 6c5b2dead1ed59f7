package org.fepls.report;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fepls.display.Text;

/** Counts the records that were refused, by reason. */
public final class Rejections {
    private final Map<String, Tally> byReason = new TreeMap<>();

    private record Tally(long count, String firstDetail) {}

    public synchronized void add(String reason, String detail) {
        byReason.merge(
                reason, new Tally(1, detail), (earlier, one) -> new Tally(earlier.count() + 1, earlier.firstDetail()));
    }

    /** Returns a sentence for each reason. */
    public synchronized List<String> sentences() {
        return byReason.entrySet().stream()
                .map(entry -> Text.plain("Rejected as " + entry.getKey() + ": "
                        + Text.count(entry.getValue().count(), "record") + ", such as "
                        + entry.getValue().firstDetail() + "."))
                .toList();
    }
}
