package dev.linkage.jsonapi.internal.json;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;

/**
 * A place in JSON text in UTF-8, which checks all that it passes. It decodes only plain strings and short numbers, about
 * twice as fast as a parser would, and leaves any other value to Jackson. What is malformed or past a limit
 * throws {@link IllegalArgumentException}.
 */
public final class Input {
    /** It is its own negation. */
    static final long NO_DIGITS = Long.MIN_VALUE;

    private static final int LONG_DIGITS = 18;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final byte[] NULL = "null".getBytes(UTF_8);
    private static final byte[] TRUE = "true".getBytes(UTF_8);
    private static final byte[] FALSE = "false".getBytes(UTF_8);

    final byte[] bytes;
    private final Limits limits;
    private int at;
    private int tokensLeft;
    private int depthLeft;

    /** A string that is looked for as bytes, and so need not be decoded. */
    public static final class Word {
        private final String text;
        private final byte[] quoted;

        /** Its first eight bytes, and which bits of those it has. */
        private final long head;

        private final long mask;

        public Word(String text) {
            this.text = text;
            this.quoted = Output.quoted(text).getBytes(UTF_8);
            this.head = (long) LONGS.get(Arrays.copyOf(quoted, Long.BYTES), 0);
            this.mask = -1L >>> (Byte.SIZE * Math.max(0, Long.BYTES - quoted.length));
        }

        public static Word[] all(String... texts) {
            return Stream.of(texts).map(Word::new).toArray(Word[]::new);
        }
    }

    public Input(byte[] bytes, Limits limits) {
        this.bytes = bytes;
        this.limits = limits;
        this.tokensLeft = limits.get(Limit.BODY_TOKENS);
        this.depthLeft = limits.get(Limit.NESTING);
        skip("\uFEFF".getBytes(UTF_8), 0);
    }

    public int position() {
        return at;
    }

    /** Reads again what has been passed, and comes back. */
    public void reread(int position, Runnable reading) {
        int end = at;
        int tokens = tokensLeft;
        at = position;
        tokensLeft = Integer.MAX_VALUE;
        depthLeft++;
        reading.run();
        depthLeft--;
        tokensLeft = tokens;
        at = end;
    }

    /** Returns the first byte of the next token, or 0 at the end. */
    public int peek() {
        for (; at < bytes.length; at++) {
            byte next = bytes[at];
            if (next > ' ' || (next != ' ' && next != '\n' && next != '\r' && next != '\t')) {
                return next;
            }
        }
        return 0;
    }

    public boolean isAtEnd() {
        return peek() == 0 && at == bytes.length;
    }

    /** Enters the object or array that comes next. Returns false if it is empty, and so has been left again. */
    public boolean enter() {
        int end = peek() + 2;
        at++;
        count(2);
        if (depthLeft == 0) {
            throw past(Limit.NESTING);
        }
        if (peek() == end) {
            at++;
            return false;
        }
        depthLeft--;
        return true;
    }

    /** Goes on to the next member or element. Returns false if there was the closing brace or bracket. */
    public boolean next(char end) {
        int next = peek();
        check(next == ',' || next == end);
        at++;
        if (next == end) {
            depthLeft++;
        }
        return next != end;
    }

    /** Reads the name of a member, and its colon. It tries some words first, from the likeliest on. */
    public String name(Word[] words, int likeliest) {
        String name = string(words, likeliest);
        check(peek() == ':');
        at++;
        return name;
    }

    public String string(Word[] words, int likeliest) {
        peek();
        if (at + Long.BYTES <= bytes.length) {
            long head = (long) LONGS.get(bytes, at);
            int first = likeliest < words.length ? likeliest : 0;
            for (int i = first; i < first + words.length; i++) {
                Word word = words[i < words.length ? i : i - words.length];
                if ((head & word.mask) == word.head && skip(word.quoted, Long.BYTES)) {
                    count(1);
                    return word.text;
                }
            }
        }
        return string();
    }

    public String string() {
        check(peek() == '"');
        int start = at;
        if (skipString()) {
            return new String(bytes, start + 1, at - start - 2, ISO_8859_1);
        }
        String text = new String(bytes, start + 1, at - start - 2, UTF_8);
        return text.indexOf('\\') < 0 && text.indexOf('\uFFFD') < 0
                ? text
                : Trees.read(Arrays.copyOfRange(bytes, start, at)).stringValue();
    }

    /** Passes a null, if that comes next. */
    public boolean skipNull() {
        boolean found = peek() == 'n' && skip(NULL, 1);
        count(found ? 1 : 0);
        return found;
    }

    /** Passes any value, and returns where it starts. */
    public int skipValue() {
        int first = peek();
        int start = at;
        if (first == '"') {
            skipString();
        } else if (first == '{' || first == '[') {
            for (boolean more = enter(); more; more = next((char) (first + 2))) {
                if (first == '{') {
                    check(peek() == '"');
                    skipString();
                    check(peek() == ':');
                    at++;
                }
                skipValue();
            }
        } else {
            count(1);
            check(
                    first == 'n'
                            ? skip(NULL, 1)
                            : first == 't' ? skip(TRUE, 1) : first == 'f' ? skip(FALSE, 1) : skipNumber());
        }
        return start;
    }

    /** Returns the digits of the value from a position up to here, or {@link #NO_DIGITS} unless it is a short number without an exponent. */
    long digitsFrom(int start) {
        long digits = at - start > LONG_DIGITS ? NO_DIGITS : 0;
        for (int i = bytes[start] == '-' ? start + 1 : start; i < at && digits != NO_DIGITS; i++) {
            digits = isDigit(bytes[i]) ? digits * 10 + bytes[i] - '0' : bytes[i] == '.' ? digits : NO_DIGITS;
        }
        return bytes[start] == '-' ? -digits : digits;
    }

    /** Returns how many of those digits follow a point. */
    int scaleFrom(int start) {
        for (int i = start; i < at; i++) {
            if (bytes[i] == '.') {
                return at - i - 1;
            }
        }
        return 0;
    }

    /** Returns whether it was all ASCII, without an escape. */
    private boolean skipString() {
        count(1);
        boolean plain = true;
        for (int i = at + 1; i < bytes.length; i++) {
            byte next = bytes[i];
            if (next == '"') {
                at = i + 1;
                return plain;
            } else if (next == '\\') {
                plain = false;
                i = endOfEscape(i);
            } else if (next < ' ') {
                check(next < 0);
                plain = false;
            }
        }
        throw malformed();
    }

    private int endOfEscape(int backslash) {
        check(backslash + 1 < bytes.length);
        if (bytes[backslash + 1] != 'u') {
            check("\"\\/bfnrt".indexOf(bytes[backslash + 1]) >= 0);
            return backslash + 1;
        }
        for (int i = backslash + 2; i <= backslash + 5; i++) {
            check(i < bytes.length && HexFormat.isHexDigit(bytes[i]));
        }
        return backslash + 5;
    }

    private boolean skipNumber() {
        skip('-');
        if (!(skip('0') || skipDigits()) || (skip('.') && !skipDigits())) {
            return false;
        }
        if (!skip('e') && !skip('E')) {
            return true;
        }
        if (!skip('+')) {
            skip('-');
        }
        return skipDigits();
    }

    private boolean skipDigits() {
        int start = at;
        while (at < bytes.length && isDigit(bytes[at])) {
            at++;
        }
        return at > start;
    }

    private static boolean isDigit(byte next) {
        return next >= '0' && next <= '9';
    }

    private boolean skip(char expected) {
        boolean found = at < bytes.length && bytes[at] == expected;
        at += found ? 1 : 0;
        return found;
    }

    /** Passes some bytes if they come next, of which the first few are known to. */
    private boolean skip(byte[] expected, int known) {
        if (expected.length > bytes.length - at) {
            return false;
        }
        for (int i = known; i < expected.length; i++) {
            if (bytes[at + i] != expected[i]) {
                return false;
            }
        }
        at += expected.length;
        return true;
    }

    private void count(int tokens) {
        tokensLeft -= tokens;
        if (tokensLeft < 0) {
            throw past(Limit.BODY_TOKENS);
        }
    }

    private IllegalArgumentException past(Limit limit) {
        return new IllegalArgumentException(
                "it is past Limit." + limit + " of " + limits.get(limit) + ", which can be raised");
    }

    private static void check(boolean valid) {
        if (!valid) {
            throw malformed();
        }
    }

    private static IllegalArgumentException malformed() {
        return new IllegalArgumentException("it is not valid JSON");
    }
}
