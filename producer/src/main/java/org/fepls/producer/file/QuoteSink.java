package org.fepls.producer.file;

/** Takes a symbol's price or log return at a time. */
interface QuoteSink {
    /** The symbol is its number from {@link SymbolNumbers}. */
    void accept(int symbol, long epochMicros, double value);
}
