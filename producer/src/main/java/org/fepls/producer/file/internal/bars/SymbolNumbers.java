package org.fepls.producer.file.internal.bars;

import org.fepls.producer.file.Values;
import org.jspecify.annotations.Nullable;

/** Numbers symbols from 0, in the order in which they are met. */
public interface SymbolNumbers {
    /** Returns the number of the symbol, or of one of its contracts. {@code place} is where it was met. */
    int numberOf(String symbol, @Nullable String contract, Values values, String place);
}
