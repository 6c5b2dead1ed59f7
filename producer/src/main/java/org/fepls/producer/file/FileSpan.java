package org.fepls.producer.file;

import java.time.Instant;

/** A file that was read, with the times of its earliest and its latest price. */
public record FileSpan(FileReport report, Instant first, Instant last) {}
