package dev.linkage.jsonapi.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Percent-encoding, as RFC 3986 has it. */
public final class Urls {

    private static final HexFormat HEX = HexFormat.of().withUpperCase();

    private Urls() {}

    /** Encodes text as one path segment, or as a name or value in a query. */
    public static String encode(String text) {
        if (text.equals(".") || text.equals("..")) {
            return text.replace(".", "%2E");
        }
        int plain = 0;
        while (plain < text.length() && isUnreserved(text.charAt(plain))) {
            plain++;
        }
        if (plain == text.length()) {
            return text;
        }
        StringBuilder encoded = new StringBuilder();
        for (byte each : text.getBytes(UTF_8)) {
            if (isUnreserved(each)) {
                encoded.append((char) each);
            } else {
                HEX.toHexDigits(encoded.append('%'), each);
            }
        }
        return encoded.toString();
    }

    /** Encodes each segment of a path. */
    public static String encodePath(String path) {
        return Arrays.stream(path.split("/", -1)).map(Urls::encode).collect(Collectors.joining("/"));
    }

    /** Decodes percent escapes, or returns null if they are malformed or are not UTF-8. */
    public static @Nullable String decode(String text) {
        if (text.indexOf('%') < 0) {
            return text;
        }
        byte[] source = text.getBytes(UTF_8);
        ByteBuffer bytes = ByteBuffer.allocate(source.length);
        int at = 0;
        while (at < source.length) {
            if (source[at] != '%') {
                bytes.put(source[at++]);
            } else if (at + 2 < source.length
                    && HexFormat.isHexDigit(source[at + 1])
                    && HexFormat.isHexDigit(source[at + 2])) {
                bytes.put(
                        (byte) (HexFormat.fromHexDigit(source[at + 1]) * 16 + HexFormat.fromHexDigit(source[at + 2])));
                at += 3;
            } else {
                return null;
            }
        }
        try {
            return UTF_8.newDecoder().decode(bytes.flip()).toString();
        } catch (CharacterCodingException e) {
            return null;
        }
    }

    private static boolean isUnreserved(int c) {
        return (c >= 'a' && c <= 'z')
                || (c >= 'A' && c <= 'Z')
                || (c >= '0' && c <= '9')
                || c == '-'
                || c == '.'
                || c == '_'
                || c == '~';
    }
}
