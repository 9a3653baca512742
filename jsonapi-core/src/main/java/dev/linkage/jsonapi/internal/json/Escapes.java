package dev.linkage.jsonapi.internal.json;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.Arrays;

/** The bytes of a JSON string for characters that are not plain ASCII. They are those that Jackson writes by default. */
final class Escapes {

    /** The most bytes that one character takes. */
    static final int MAX_BYTES = 6;

    private static final byte[] HEX = "0123456789ABCDEF".getBytes(US_ASCII);
    private static final String NAMED = "\"\\\b\f\n\r\t";
    private static final String NAMES = "\"\\bfnrt";

    private static final boolean[] PLAIN = new boolean[0x80];

    static {
        Arrays.fill(PLAIN, ' ', PLAIN.length, true);
        PLAIN['"'] = false;
        PLAIN['\\'] = false;
    }

    private Escapes() {}

    static boolean isPlain(char c) {
        return c < PLAIN.length && PLAIN[c];
    }

    /** Writes a part of some text, which must not split a surrogate pair, and returns the new position. */
    static int write(String text, int from, int to, byte[] bytes, int position) {
        int at = position;
        int index = from;
        while (index < to) {
            char c = text.charAt(index++);
            if (isPlain(c)) {
                bytes[at++] = (byte) c;
            } else if (Character.isHighSurrogate(c) && index < to && Character.isLowSurrogate(text.charAt(index))) {
                at = encode(Character.toCodePoint(c, text.charAt(index++)), bytes, at);
            } else {
                // A lone surrogate has no UTF-8 form, but JSON can carry it escaped.
                at = c < 0x80 || Character.isSurrogate(c) ? escape(c, bytes, at) : encode(c, bytes, at);
            }
        }
        return at;
    }

    private static int escape(char c, byte[] bytes, int position) {
        int at = position;
        int named = NAMED.indexOf(c);
        bytes[at++] = '\\';
        bytes[at++] = (byte) (named < 0 ? 'u' : NAMES.charAt(named));
        for (int shift = 12; named < 0 && shift >= 0; shift -= 4) {
            bytes[at++] = HEX[(c >> shift) & 0xF];
        }
        return at;
    }

    private static int encode(int codePoint, byte[] bytes, int position) {
        int at = position;
        int following = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
        bytes[at++] = (byte) ((0xFF80 >> following) | (codePoint >> (6 * following)));
        for (int shift = 6 * (following - 1); shift >= 0; shift -= 6) {
            bytes[at++] = (byte) (0x80 | ((codePoint >> shift) & 0x3F));
        }
        return at;
    }
}
