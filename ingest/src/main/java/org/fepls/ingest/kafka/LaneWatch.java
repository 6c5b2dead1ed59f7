package org.fepls.ingest.kafka;

import org.apache.kafka.common.TopicPartition;
import org.fepls.health.RecordProbe;

/** Follows one partition: once the reader has got to where it ended at some time, it has been read up to that time. */
final class LaneWatch {
    private final TopicPartition partition;
    private long goalOffset;
    private long goalAtMillis;
    private long readUntilMillis;
    private long reachedOffset;

    /** The offset from which there is known to be a record. */
    private long probedOffset = -1;

    LaneWatch(TopicPartition partition) {
        this.partition = partition;
    }

    long readUntilMillis() {
        return readUntilMillis;
    }

    /** Takes how far the reader has got and where the partition ends now, and returns the lag behind an earlier end. */
    long look(long nextOffset, long endOffset, long nowMillis, RecordProbe probe) {
        boolean standsStill = nextOffset <= reachedOffset;
        reachedOffset = Math.max(reachedOffset, nextOffset);
        // The markers of transactions take offsets too, and so did the records that have been deleted.
        if (standsStill && reachedOffset < goalOffset && reachedOffset != probedOffset) {
            switch (probe.look(partition, reachedOffset, goalOffset)) {
                case NOTHING -> reachedOffset = goalOffset;
                case RECORD -> probedOffset = reachedOffset;
                case NO_ANSWER -> {}
            }
        }
        if (reachedOffset < goalOffset) {
            return goalOffset - reachedOffset;
        }
        readUntilMillis = reachedOffset >= endOffset ? nowMillis : goalAtMillis;
        goalOffset = endOffset;
        goalAtMillis = nowMillis;
        return 0;
    }
}
