package org.fepls.schemas.internal.lookup;

import java.time.Instant;
import java.util.List;
import org.apache.avro.specific.SpecificRecord;
import org.fepls.avro.MinuteReturn;
import org.fepls.schemas.Topic;

/** What a deployment has published. */
public interface Records {
    /** Returns the values of one key, oldest first, or none if there is no such topic. */
    <V extends SpecificRecord> List<V> of(Topic<V> topic, String key);

    /** Returns a symbol's input from one minute to another, inclusive. Of a minute's records, the one that counts comes first. */
    List<MinuteReturn> minutes(String symbol, Instant first, Instant last);
}
