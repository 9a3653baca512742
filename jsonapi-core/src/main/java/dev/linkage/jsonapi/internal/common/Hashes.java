package dev.linkage.jsonapi.internal.common;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;

/** Short hashes, as text that fits in a header. */
public final class Hashes {
    private Hashes() {}

    public static String of(byte[] content, int bytes) {
        return shortened(sha256().digest(content), bytes);
    }

    public static String shortened(byte[] hash, int bytes) {
        return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(hash, bytes));
    }

    public static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java platform has SHA-256", e);
        }
    }
}
