package org.fepls.delivery.internal.route;

import java.util.stream.Stream;

/** How a destination is told of stalls, outages and the troubles of books. */
public enum Troubles {
    ON,
    OFF,
    /** Those of single pairs and books come as one. */
    SUMMED;

    public static Troubles parse(String label) {
        return Stream.of(values())
                .filter(value -> value.name().equalsIgnoreCase(label))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException("choose on, off or summed"));
    }
}
