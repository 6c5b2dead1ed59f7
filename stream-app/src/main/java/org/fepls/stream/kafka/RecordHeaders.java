package org.fepls.stream.kafka;

import org.fepls.stream.kafka.internal.runtime.RejectedRecords;

/** The names of the headers that the app writes. Their values are UTF-8 text. */
public final class RecordHeaders {
    /** On a rejected record: the reason's label. */
    public static final String REASON = RejectedRecords.REASON;

    /** On a rejected record: a sentence that says what was wrong. */
    public static final String DETAIL = RejectedRecords.DETAIL;

    /** On a rejected record: {@code topic/partition/offset} of the input record that led to the verdict. */
    public static final String SOURCE = RejectedRecords.SOURCE;

    /** On a heartbeat that the app wrote for a silent symbol. */
    static final String TIME_OUT = "fepls.time-out";

    /** On a record moved to its symbol's partition: when the broker first took it, in epoch milliseconds. */
    static final String FIRST_RECEIVED = "fepls.first-received";

    private RecordHeaders() {}
}
