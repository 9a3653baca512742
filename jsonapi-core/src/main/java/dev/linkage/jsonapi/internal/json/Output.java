package dev.linkage.jsonapi.internal.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects UTF-8 JSON in pooled buffers, and hands each full one to a stream or keeps it. For one thread. */
public final class Output implements AutoCloseable {

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INTS = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);

    /** For each number below 1,000: its three digits, and above them how many are leading zeros. */
    private static final int[] TRIPLES = IntStream.range(0, 1000)
            .map(n -> ('0' + n / 100)
                    | ('0' + n / 10 % 10) << 8
                    | ('0' + n % 10) << 16
                    | (n < 10 ? 2 : n < 100 ? 1 : 0) << 24)
            .toArray();

    private static final int BILLION = 1_000_000_000;
    private static final int NUMBER_BYTES = 12;
    private static final int SEGMENT = 1024;

    private final @Nullable OutputStream sink;
    private byte[] buffer = Buffers.take();
    private int position;
    private @Nullable List<Full> kept;

    /** Creates an output that writes to the stream, or without one keeps everything for {@link #toBytes}. */
    public Output(@Nullable OutputStream sink) {
        this.sink = sink;
    }

    /** Returns text as a JSON string, with its quotes. */
    public static String quoted(String text) {
        byte[] bytes = new byte[text.length() * Escapes.MAX_BYTES];
        return '"' + new String(bytes, 0, Escapes.write(text, 0, text.length(), bytes, 0), UTF_8) + '"';
    }

    public void raw(char ascii) {
        int at = reserve(1);
        buffer[at] = (byte) ascii;
        position = at + 1;
    }

    /** Stores whole words. What they hold past the fragment's end is overwritten by whatever comes next. */
    public void raw(Fragment fragment) {
        int length = fragment.length;
        int at = reserve(length + Fragment.HEAD_BYTES);
        byte[] bytes = buffer;
        LONGS.set(bytes, at, fragment.first);
        LONGS.set(bytes, at + Long.BYTES, fragment.second);
        if (length > 2 * Long.BYTES) {
            LONGS.set(bytes, at + 2 * Long.BYTES, fragment.third);
            LONGS.set(bytes, at + 3 * Long.BYTES, fragment.fourth);
            if (length > Fragment.HEAD_BYTES) {
                words(fragment.rest, bytes, at + Fragment.HEAD_BYTES);
            }
        }
        position = at + length;
    }

    private static void words(long[] words, byte[] bytes, int at) {
        for (int i = 0; i < words.length; i++) {
            LONGS.set(bytes, at + i * Long.BYTES, words[i]);
        }
    }

    public void raw(byte[] bytes, int offset, int length) {
        int done = 0;
        while (done < length) {
            int at = reserve(1);
            int part = Math.min(length - done, Buffers.SIZE - at);
            System.arraycopy(bytes, offset + done, buffer, at, part);
            position = at + part;
            done += part;
        }
    }

    public void number(long value) {
        if (value < 0 || value >= BILLION) {
            text(Long.toString(value));
            return;
        }
        int number = (int) value;
        int at = reserve(NUMBER_BYTES);
        if (number < 1000) {
            position = leading(number, at);
            return;
        }
        int thousands = number / 1000;
        at = thousands < 1000 ? leading(thousands, at) : triple(thousands % 1000, leading(thousands / 1000, at));
        position = triple(number - thousands * 1000, at);
    }

    private int leading(int number, int at) {
        int triple = TRIPLES[number];
        int zeros = triple >> 24;
        INTS.set(buffer, at, triple >> (zeros * Byte.SIZE));
        return at + 3 - zeros;
    }

    private int triple(int number, int at) {
        INTS.set(buffer, at, TRIPLES[number]);
        return at + 3;
    }

    /** Writes a JSON string. */
    public void string(String value) {
        int length = value.length();
        if (length > SEGMENT) {
            raw('"');
            segments(value);
            raw('"');
            return;
        }
        int at = reserve(length * Escapes.MAX_BYTES + 2);
        byte[] bytes = buffer;
        bytes[at] = '"';
        at = copy(value, bytes, at + 1);
        bytes[at] = '"';
        position = at + 1;
    }

    /** Writes the inside of a JSON string. */
    public void text(String value) {
        int length = value.length();
        if (length > SEGMENT) {
            segments(value);
            return;
        }
        int at = reserve(length * Escapes.MAX_BYTES);
        position = copy(value, buffer, at);
    }

    private static int copy(String value, byte[] bytes, int at) {
        int length = value.length();
        for (int i = 0; i < length; i++) {
            char c = value.charAt(i);
            if (!Escapes.isPlain(c)) {
                return Escapes.write(value, i, length, bytes, at + i);
            }
            bytes[at + i] = (byte) c;
        }
        return at + length;
    }

    private void segments(String value) {
        int from = 0;
        while (from < value.length()) {
            int to = Math.min(value.length(), from + SEGMENT);
            to += to < value.length() && Character.isSurrogatePair(value.charAt(to - 1), value.charAt(to)) ? 1 : 0;
            int at = reserve((to - from) * Escapes.MAX_BYTES);
            position = Escapes.write(value, from, to, buffer, at);
            from = to;
        }
    }

    /** Returns where to write, in a buffer with room for this many bytes. */
    private int reserve(int length) {
        if (position > Buffers.SIZE - length) {
            spill();
        }
        return position;
    }

    /** Empties the buffer: into the stream if there is one. */
    public void spill() {
        if (sink != null) {
            try {
                sink.write(buffer, 0, position);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else {
            if (kept == null) {
                kept = new ArrayList<>();
            }
            kept.add(new Full(buffer, position));
            buffer = Buffers.take();
        }
        position = 0;
    }

    /** Returns all that was written to an output without a stream. */
    public byte[] toBytes() {
        if (kept == null) {
            return Arrays.copyOf(buffer, position);
        }
        int size = position;
        for (Full part : kept) {
            size = Math.addExact(size, part.length);
        }
        byte[] all = new byte[size];
        int at = 0;
        for (Full part : kept) {
            System.arraycopy(part.bytes, 0, all, at, part.length);
            at += part.length;
        }
        System.arraycopy(buffer, 0, all, at, position);
        return all;
    }

    /** Gives the buffers back. It does not flush or close the stream. */
    @Override
    public void close() {
        Buffers.give(buffer);
        if (kept != null) {
            kept.forEach(part -> Buffers.give(part.bytes));
        }
    }

    private static final class Full {
        final byte[] bytes;
        final int length;

        Full(byte[] bytes, int length) {
            this.bytes = bytes;
            this.length = length;
        }
    }
}
