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

    /** How many bytes are always stored, whatever the length, so that most fragments need no loop. */
    static final int HEAD_BYTES = 4 * Long.BYTES;

    final int length;
    final long first;
    final long second;
    final long third;
    final long fourth;
    final long[] rest;

    private Fragment(byte[] bytes) {
        this.length = bytes.length;
        this.rest = new long[Math.max(0, (length - HEAD_BYTES + Long.BYTES - 1) / Long.BYTES)];
        ByteBuffer words =
                ByteBuffer.wrap(Arrays.copyOf(bytes, length + HEAD_BYTES)).order(ByteOrder.LITTLE_ENDIAN);
        this.first = words.getLong();
        this.second = words.getLong();
        this.third = words.getLong();
        this.fourth = words.getLong();
        words.asLongBuffer().get(rest);
    }

    public static Fragment of(String json) {
        Fragment fragment = new Fragment(json.getBytes(UTF_8));
        if (fragment.length > Buffers.SIZE / 2) {
            throw new IllegalArgumentException("A name or URL is too long: " + Names.quote(json));
        }
        return fragment;
    }
}
