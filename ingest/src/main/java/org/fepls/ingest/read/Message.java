package org.fepls.ingest.read;

import org.jspecify.annotations.Nullable;

/**
 * One record of a user's topic.
 *
 * @param writtenMillis its timestamp, which is not positive if it has none
 * @param schemaHeader the header that names the value's schema, if the value does not
 */
@SuppressWarnings("ArrayRecordComponent") // Records are passed on, and never compared.
public record Message(
        String topic,
        byte @Nullable [] key,
        byte @Nullable [] value,
        long writtenMillis,
        byte @Nullable [] schemaHeader) {}
