package dev.linkage.jsonapi.openapi.contract;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.stream.IntStream;

/** Reads the bytes of a description as text. */
public final class Encodings {
    private Encodings() {}

    /**
     * Decodes UTF-8, or UTF-16 that has a byte-order mark.
     *
     * @throws IllegalArgumentException with the cause, for anything else
     */
    public static String decode(String name, byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("fffe0000|0000.*")) {
            throw refusal(name, "seems to be in UTF-32");
        }
        if (start.matches("(00..|..00).*")) {
            throw refusal(name, "seems to be in UTF-16, but has no byte-order mark");
        }
        Charset charset = start.matches("(fffe|feff).*") ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8;
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            return charset.newDecoder().decode(input).toString();
        } catch (CharacterCodingException e) {
            int at = Math.min(input.position(), bytes.length - 1);
            long line = 1 + IntStream.range(0, at).filter(i -> bytes[i] == '\n').count();
            throw refusal(
                    name,
                    "is not in " + charset + ": line " + line + " has the byte 0x"
                            + HexFormat.of().withUpperCase().toHexDigits(bytes[at])
                            + ", as a file in another encoding, such as Latin-1, may");
        }
    }

    private static IllegalArgumentException refusal(String name, String cause) {
        return new IllegalArgumentException(name + " " + cause + ". Save it in UTF-8.");
    }
}
