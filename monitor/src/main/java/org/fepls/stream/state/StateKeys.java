package org.fepls.stream.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Store keys: a small letter for the kind, the owner's name in UTF-8, and for a series a zero byte and an index. */
public final class StateKeys {
    private static final char LAST_CONTROL_CHARACTER = 0x1f;

    private StateKeys() {}

    public static byte[] of(char kind, String owner) {
        return (kind + owner).getBytes(UTF_8);
    }

    public static byte[] of(char kind, String owner, long index) {
        return indexed(of(kind, owner), index);
    }

    static byte[] indexed(byte[] name, long index) {
        return ByteBuffer.allocate(name.length + 1 + Long.BYTES)
                .put(name)
                .put((byte) 0)
                .putLong(index)
                .array();
    }

    /**
     * Deletes all the keys of an owner, but for those of the kept kinds. A key is the owner's also if its name goes on
     * after a control character, which no symbol has.
     */
    public static void deleteAll(ByteStore store, String owner, Set<Character> keptKinds) {
        List<byte[]> keys = new ArrayList<>();
        for (char kind = 'a'; kind <= 'z'; kind++) {
            if (!keptKinds.contains(kind)) {
                store.scan(of(kind, owner), of(kind, owner + LAST_CONTROL_CHARACTER), (key, value) -> keys.add(key));
            }
        }
        keys.forEach(store::delete);
    }

    /** Returns the owners of all keys of a kind that has no index. */
    public static List<String> owners(ByteStore store, char kind) {
        List<String> owners = new ArrayList<>();
        // No UTF-8 text has the byte 0xff.
        store.scan(
                new byte[] {(byte) kind},
                new byte[] {(byte) kind, (byte) 0xff},
                (key, value) -> owners.add(new String(key, 1, key.length - 1, UTF_8)));
        return owners;
    }
}
