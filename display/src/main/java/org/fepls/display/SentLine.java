package org.fepls.display;

import java.time.Instant;

/**
 * A line that a destination would have been sent.
 *
 * @param name the pair or the book, or empty for a digest
 */
public record SentLine(Instant minute, String name, String text) {}
