package org.fepls.ingest.read;

import org.fepls.producer.file.Hints;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the records. Whatever is null is worked out from each.
 *
 * @param fields as for a file, where a column is a field's path or the end of that
 * @param priceScale the decimal places of a price in Base64 that comes without its schema
 */
public record TopicHints(Hints fields, @Nullable Integer priceScale) {
    public static final TopicHints NONE = new TopicHints(Hints.ofSymbol(null), null);

    /** What may be named in place of a field. */
    static final String KEY = "@key";

    static final String TOPIC = "@topic";
    static final String TIMESTAMP = "@timestamp";
}
