package org.fepls.report.run;

import java.time.Instant;
import java.util.List;

/**
 * What a run's results were made of.
 *
 * @param description a sentence
 * @param warnings what the terminal was told while the files were read
 */
public record Origin(String description, List<Origin.PriceFile> files, List<String> warnings) {
    public record PriceFile(String name, Instant first, Instant last, long rows, long skippedRows) {}

    public static Origin of(String description) {
        return new Origin(description, List.of(), List.of());
    }
}
