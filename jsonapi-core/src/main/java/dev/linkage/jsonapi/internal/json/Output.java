package dev.linkage.jsonapi.internal.json;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects UTF-8 JSON in pooled buffers, and hands each full one to a stream or keeps it. For one thread. */
public final class Output implements AutoCloseable {

    private static final byte[] HEX = "0123456789ABCDEF".getBytes(US_ASCII);
    private static final byte[] ESCAPES = escapes();
    private static final int MAX_BYTES_PER_CHAR = 6;
    private static final int MAX_DIGITS = 20;
    private static final int SEGMENT = 1024;

    private final @Nullable OutputStream sink;
    private byte[] buffer = Buffers.take();
    private int position;
    private @Nullable List<ByteBuffer> kept;

    /** Creates an output that writes to the stream, or without one keeps everything for {@link #toBytes}. */
    public Output(@Nullable OutputStream sink) {
        this.sink = sink;
    }

    /** Returns text as a JSON string, with its quotes. */
    public static String quoted(String text) {
        try (Output out = new Output(null)) {
            out.string(text);
            return new String(out.toBytes(), UTF_8);
        }
    }

    public void raw(char ascii) {
        require(1);
        buffer[position++] = (byte) ascii;
    }

    public void raw(byte[] bytes) {
        raw(bytes, 0, bytes.length);
    }

    void raw(byte[] bytes, int offset, int length) {
        while (length > buffer.length - position) {
            int part = buffer.length - position;
            System.arraycopy(bytes, offset, buffer, position, part);
            position += part;
            offset += part;
            length -= part;
            spill();
        }
        System.arraycopy(bytes, offset, buffer, position, length);
        position += length;
    }

    public void number(long value) {
        if (value < 0 || value > Integer.MAX_VALUE) {
            text(Long.toString(value));
            return;
        }
        require(MAX_DIGITS);
        int rest = (int) value;
        int end = position + digits(rest);
        byte[] bytes = buffer;
        for (int at = end - 1; at >= position; at--) {
            int tenth = rest / 10;
            bytes[at] = (byte) ('0' + rest - tenth * 10);
            rest = tenth;
        }
        position = end;
    }

    /** Writes a JSON string. */
    public void string(String value) {
        raw('"');
        text(value);
        raw('"');
    }

    /** Writes the inside of a JSON string. */
    public void text(String value) {
        int length = value.length();
        int index = 0;
        while (index < length) {
            int end = Math.min(length, index + SEGMENT);
            require((end - index + 1) * MAX_BYTES_PER_CHAR);
            index = segment(value, index, end);
        }
    }

    private int segment(String value, int from, int end) {
        byte[] bytes = buffer;
        int at = position;
        int index = from;
        while (index < end) {
            char c = value.charAt(index++);
            if (c < 0x80 && ESCAPES[c] == 0) {
                bytes[at++] = (byte) c;
            } else if (Character.isHighSurrogate(c)
                    && index < value.length()
                    && Character.isLowSurrogate(value.charAt(index))) {
                at = pair(Character.toCodePoint(c, value.charAt(index++)), bytes, at);
            } else {
                at = special(c, bytes, at);
            }
        }
        position = at;
        return index;
    }

    private static int special(char c, byte[] bytes, int at) {
        if (c < 0x80 && ESCAPES[c] != 'u') {
            bytes[at++] = '\\';
            bytes[at++] = ESCAPES[c];
        } else if (c < 0x80 || Character.isSurrogate(c)) {
            // A lone surrogate has no UTF-8 form, but JSON can carry it escaped.
            bytes[at++] = '\\';
            bytes[at++] = 'u';
            for (int shift = 12; shift >= 0; shift -= 4) {
                bytes[at++] = HEX[(c >> shift) & 0xF];
            }
        } else if (c < 0x800) {
            bytes[at++] = (byte) (0xC0 | (c >> 6));
            bytes[at++] = continuation(c);
        } else {
            bytes[at++] = (byte) (0xE0 | (c >> 12));
            bytes[at++] = continuation(c >> 6);
            bytes[at++] = continuation(c);
        }
        return at;
    }

    private static int pair(int codePoint, byte[] bytes, int at) {
        bytes[at++] = (byte) (0xF0 | (codePoint >> 18));
        bytes[at++] = continuation(codePoint >> 12);
        bytes[at++] = continuation(codePoint >> 6);
        bytes[at++] = continuation(codePoint);
        return at;
    }

    private static byte continuation(int bits) {
        return (byte) (0x80 | (bits & 0x3F));
    }

    private static int digits(int value) {
        int digits = 1;
        for (long bound = 10; value >= bound; bound *= 10) {
            digits++;
        }
        return digits;
    }

    private void require(int length) {
        if (length > buffer.length - position) {
            spill();
        }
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
            kept.add(ByteBuffer.wrap(buffer, 0, position));
            buffer = Buffers.take();
        }
        position = 0;
    }

    /** Returns all that was written to an output without a stream. */
    public byte[] toBytes() {
        if (kept == null) {
            return Arrays.copyOf(buffer, position);
        }
        long size = position;
        for (ByteBuffer part : kept) {
            size += part.limit();
        }
        ByteBuffer all = ByteBuffer.allocate(Math.toIntExact(size));
        for (ByteBuffer part : kept) {
            all.put(part.rewind());
        }
        return bytesOf(all.put(buffer, 0, position));
    }

    /** Gives the buffers back. It does not flush or close the stream. */
    @Override
    public void close() {
        Buffers.give(buffer);
        if (kept != null) {
            kept.forEach(part -> Buffers.give(bytesOf(part)));
        }
    }

    @SuppressWarnings("ByteBufferBackingArray") // Each of these buffers wraps a whole array.
    private static byte[] bytesOf(ByteBuffer buffer) {
        return buffer.array();
    }

    private static byte[] escapes() {
        byte[] escapes = new byte[0x80];
        Arrays.fill(escapes, 0, ' ', (byte) 'u');
        String plain = "\"\\\b\f\n\r\t";
        String escaped = "\"\\bfnrt";
        for (int i = 0; i < plain.length(); i++) {
            escapes[plain.charAt(i)] = (byte) escaped.charAt(i);
        }
        return escapes;
    }
}
