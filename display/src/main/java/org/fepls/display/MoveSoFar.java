package org.fepls.display;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Where a pair stood at the end of one bar.
 *
 * @param logChange the change since the period's start, or for a jump that of the bar
 * @param price the bar's close, if its producer sent one
 */
public record MoveSoFar(
        Instant minute, double logChange, @Nullable Double price) {}
