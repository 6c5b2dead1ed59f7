package org.fepls.producer.internal.news;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fepls.display.Text;

/** Releases by time. Nothing in it depends on the order of the file's rows. */
public final class Schedule {
    private final NavigableMap<Instant, List<Release>> releases = new TreeMap<>();

    Schedule(List<Release> all) {
        all.stream()
                .sorted(Comparator.comparing(Release::kind))
                .forEach(release -> releases.computeIfAbsent(release.time(), unused -> new ArrayList<>())
                        .add(release));
    }

    /** Returns the kinds that concern the symbol from {@code start} to before {@code end}, each once, by impact and then by time. */
    public List<String> kindsIn(String symbol, Instant start, Instant end) {
        Instant next = releases.ceilingKey(start);
        if (next == null || !next.isBefore(end)) {
            return List.of();
        }
        Set<String> currencies = Currencies.ofSymbol(symbol);
        return releases.subMap(start, end).values().stream()
                .flatMap(List::stream)
                .filter(release -> release.concerns(symbol, currencies))
                .sorted(Comparator.comparing(Release::impact).reversed())
                .map(Release::kind)
                .distinct()
                .toList();
    }

    /** Returns a warning if no release is left at that time. */
    public Optional<String> runOutBy(Instant time) {
        return releases.ceilingKey(time) != null
                ? Optional.empty()
                : Optional.of("The calendar has run out: "
                        + (releases.isEmpty()
                                ? "it has no release"
                                : "its last release was at " + Text.minute(releases.lastKey()))
                        + ". Bounds allow for no news until you add the coming releases.");
    }

    int size() {
        return releases.values().stream().mapToInt(List::size).sum();
    }

    Set<String> kinds() {
        return releases.values().stream()
                .flatMap(List::stream)
                .map(Release::kind)
                .collect(Collectors.toSet());
    }
}
