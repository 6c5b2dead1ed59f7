package org.fepls.stream.internal;

import org.fepls.stream.state.StateReader;
import org.fepls.stream.state.StateWriter;
import org.jspecify.annotations.Nullable;

/**
 * The bars of a symbol that were ever rejected, or came too late for their hour.
 *
 * @param latest the last of them and its reason, in words
 */
public record Losses(long count, @Nullable String latest) {
    public static final Losses NONE = new Losses(0, null);

    public void writeTo(StateWriter out) {
        out.int64(count).optional(latest, (words, writer) -> writer.text(words));
    }

    public static Losses readFrom(StateReader in) {
        return new Losses(in.int64(), in.optional(StateReader::text));
    }
}
