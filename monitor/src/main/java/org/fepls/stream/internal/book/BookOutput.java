package org.fepls.stream.internal.book;

import org.apache.avro.specific.SpecificRecord;
import org.fepls.schemas.Topic;

/** Where the book stage puts its results, each keyed by its book. */
public interface BookOutput {
    <V extends SpecificRecord> void publish(Topic<V> topic, String book, V value);
}
