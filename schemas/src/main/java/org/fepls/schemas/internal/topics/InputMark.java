package org.fepls.schemas.internal.topics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Locale;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.jspecify.annotations.Nullable;

/**
 * The header that makes an input record more than its symbol's next minute. Since such records are in the input,
 * reprocessing meets them at the same place.
 */
public record InputMark(Kind kind, String text) implements Header {
    private static final List<Kind> KINDS = List.of(Kind.values());

    public enum Kind {
        /** On a minute of a new past, which the text names. It counts for nothing until a {@link #REPLACE} of that name. */
        PAST,
        /** On a heartbeat: the named past takes the place of all that the symbol had up to this minute. */
        REPLACE,
        /** On a heartbeat: a pair needs the symbol's past again. The text's lines are the deployment and the pair. */
        RETELL,
        /** On a heartbeat: nothing before it counts. The text's lines are pairs that the settings may no longer list. */
        FORGET;

        private final String key = "fepls." + name().toLowerCase(Locale.ROOT);
    }

    public static InputMark ofLines(Kind kind, List<String> lines) {
        return new InputMark(kind, String.join("\n", lines));
    }

    /** Returns the mark among the headers, or null for an ordinary record. */
    public static @Nullable InputMark of(Headers headers) {
        for (Header header : headers) {
            for (Kind kind : KINDS) {
                if (kind.key.equals(header.key())) {
                    return new InputMark(kind, header.value() == null ? "" : new String(header.value(), UTF_8));
                }
            }
        }
        return null;
    }

    public List<String> lines() {
        return text.lines().toList();
    }

    @Override
    public String key() {
        return kind.key;
    }

    @Override
    public byte[] value() {
        return text.getBytes(UTF_8);
    }
}
