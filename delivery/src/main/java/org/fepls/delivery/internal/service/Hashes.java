package org.fepls.delivery.internal.service;

import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.codec.digest.HmacAlgorithms;
import org.apache.commons.codec.digest.HmacUtils;

/** The two hash functions that signatures and ids need. */
public final class Hashes {
    private Hashes() {}

    /** Returns 32 hexadecimal digits that stand for the text. */
    public static String of(String text) {
        return DigestUtils.sha256Hex(text).substring(0, 32);
    }

    static byte[] hmac(byte[] key, String text) {
        return new HmacUtils(HmacAlgorithms.HMAC_SHA_256, key).hmac(text);
    }
}
