package dev.linkage.jsonapi.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.internal.text.Names;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Constant JSON, ready to copy. It is kept as whole words: for so few bytes, storing them eight at a time is several
 * times faster than {@code System.arraycopy}.
 */
public final class Fragment {

    /** How many words are always stored, whatever the length, so that most fragments need no loop. */
    static final int HEAD_WORDS = 3;

    final long[] words;
    final int length;

    private Fragment(byte[] bytes) {
        this.length = bytes.length;
        this.words = new long[Math.max(HEAD_WORDS, (length + Long.BYTES - 1) / Long.BYTES)];
        ByteBuffer.wrap(Arrays.copyOf(bytes, words.length * Long.BYTES))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asLongBuffer()
                .get(words);
    }

    public static Fragment of(String json) {
        Fragment fragment = new Fragment(json.getBytes(UTF_8));
        if (fragment.length > Buffers.SIZE / 2) {
            throw new IllegalArgumentException("A name or URL is too long: " + Names.quote(json));
        }
        return fragment;
    }
}
