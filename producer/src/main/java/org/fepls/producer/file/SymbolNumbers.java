package org.fepls.producer.file;

/** Numbers symbols from 0, in the order in which they are met. */
interface SymbolNumbers {
    /** Returns the symbol's number. {@code place} is where it was met. */
    int numberOf(String symbol, Values values, String place);
}
