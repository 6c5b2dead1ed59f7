package org.fepls.schemas.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.commons.codec.digest.MurmurHash2;

/** Where a key belongs. This agrees with the default of Kafka's Java producer, which has no public way to ask. */
public final class Partitions {
    private static final int SEED = 0x9747b28c;

    private Partitions() {}

    public static int of(String key, int partitionCount) {
        byte[] bytes = key.getBytes(UTF_8);
        return (MurmurHash2.hash32(bytes, bytes.length, SEED) & Integer.MAX_VALUE) % partitionCount;
    }
}
