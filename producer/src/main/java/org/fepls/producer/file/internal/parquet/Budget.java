package org.fepls.producer.file.internal.parquet;

import org.fepls.producer.InputException;
import org.fepls.producer.file.internal.open.Source;

/** Holds what one file unpacks to the limit on expansion, and the pages in hand to a share of the heap. */
final class Budget {
    private static final long MAX_HELD_BYTES = Runtime.getRuntime().maxMemory() / 4;

    private final Source source;
    private long unpackedBytes;
    private long heldBytes;

    Budget(Source source) {
        this.source = source;
    }

    /** Accounts for a page before it is unpacked. */
    void take(long bytes) {
        unpackedBytes += bytes;
        heldBytes += bytes;
        source.limitExpansion(unpackedBytes);
        if (heldBytes > MAX_HELD_BYTES) {
            throw new InputException(
                    source.name() + ": a page of each of its columns takes more than a quarter of the"
                            + " heap, which is the limit. Write it with smaller row groups, or give more with JAVA_OPTS=-Xmx8g.");
        }
    }

    void release(long bytes) {
        heldBytes -= bytes;
    }

    void releaseAll() {
        heldBytes = 0;
    }
}
