package dev.linkage.jsonapi.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.ColumnProperty;
import dev.linkage.jsonapi.internal.json.InvalidValue;
import dev.linkage.jsonapi.internal.json.TextCodec;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Order;
import java.io.ByteArrayOutputStream;
import java.math.BigDecimal;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * Positions in an order. A cursor is URL-safe Base64 of: a format byte, the CRC-32 of the sort's signature, and for
 * each term the length of its UTF-8 text (-1 for null) and that text, numbers as big-endian 32 bits. A text that starts
 * with a NUL is the database's own. A cursor holds no state and no secret, so any instance can read it. Clients keep cursors, so every format must stay readable.
 */
public final class Cursors {

    /** The format of a cursor whose own row is on neither side of it. */
    private static final byte EXCLUSIVE = 1;

    /** The same format, but a page from it has its own row too. */
    private static final byte INCLUSIVE = 2;

    /** The format of a {@link Gap}. After the CRC-32 come a byte for its direction, its rows, and its anchor's bytes. */
    private static final byte COUNTED = 3;

    private static final int NULL = -1;
    private static final String OWN_TEXT = "\0";

    /** A longer value may be sorted by its start alone. */
    private static final int MAX_CHARACTERS = 240;

    /** A link with a longer cursor may not get past a server or a proxy. */
    private static final int MAX_LENGTH = 1400;

    /**
     * The place after so many rows, for where a row's own values can't go in a link.
     *
     * @param anchor the cursor that the rows follow, or null for the start
     * @param backwards whether they are counted against the order
     */
    record Gap(@Nullable String anchor, boolean backwards, int rows) {}

    private Cursors() {}

    /** Returns the cursor that falls on a row, whose sort values start at an index. */
    public static String encode(Sorting sorting, @Nullable Object[] values, int start) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(EXCLUSIVE);
        writeInt(bytes, fingerprint(sorting.signature()));
        for (int i = 0; i < sorting.orders().size(); i++) {
            Object value = values[start + i];
            if (value == null) {
                writeInt(bytes, NULL);
            } else {
                byte[] text = ((value instanceof DatabaseText ? OWN_TEXT : "")
                                + sorting.codecs().get(i).format(value))
                        .getBytes(UTF_8);
                writeInt(bytes, text.length);
                bytes.writeBytes(text);
            }
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    /** Returns the cursor that falls on a row, or null unless it fits in a link and gives just these values back. */
    public static @Nullable String ofRow(Sorting sorting, @Nullable Object[] values, int start) {
        List<@Nullable Object> own =
                Arrays.asList(values).subList(start, start + sorting.orders().size());
        if (!sorting.hasCursors()
                || own.stream().anyMatch(value -> value instanceof Mapping.Missing || isLong(value))) {
            return null;
        }
        for (int i = 0; i < own.size(); i++) {
            Object value = own.get(i);
            if (value != null
                    && sorting.orders().get(i).operand().property() instanceof ColumnProperty column
                    && !column.canSeek(value)) {
                return null;
            }
        }
        try {
            String cursor = encode(sorting, values, start);
            List<@Nullable Object> read = decode(sorting, cursor);
            return cursor.length() <= MAX_LENGTH
                            && IntStream.range(0, own.size()).allMatch(i -> same(own.get(i), read.get(i)))
                    ? cursor
                    : null;
        } catch (JsonApiException | JacksonException unreadable) {
            return null;
        }
    }

    private static boolean isLong(@Nullable Object value) {
        Object plain = value instanceof DatabaseText stored ? stored.text() : value;
        return (plain instanceof String text ? text.length() : plain instanceof byte[] bytes ? bytes.length : 0)
                > MAX_CHARACTERS;
    }

    private static boolean same(@Nullable Object stored, @Nullable Object read) {
        if (stored instanceof DatabaseText a && read instanceof DatabaseText b) {
            return a.text().equals(b.text());
        }
        return (stored instanceof BigDecimal a && read instanceof BigDecimal b)
                ? a.compareTo(b) == 0
                : Objects.deepEquals(stored, read);
    }

    static String encode(Sorting sorting, Gap gap) {
        byte[] anchor =
                gap.anchor == null ? new byte[0] : Base64.getUrlDecoder().decode(gap.anchor);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(COUNTED);
        writeInt(bytes, fingerprint(sorting.signature()));
        bytes.write(gap.backwards ? 1 : 0);
        writeInt(bytes, gap.rows);
        bytes.writeBytes(anchor);
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    /** Returns null for a cursor that falls on a row. */
    static @Nullable Gap gapOf(String cursor) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor));
            if (bytes.get() != COUNTED) {
                return null;
            }
            boolean backwards = bytes.position(1 + Integer.BYTES).get() == 1;
            int rows = bytes.getInt();
            if (rows < 1 || rows > Integer.MAX_VALUE / 2) {
                throw invalid();
            }
            byte[] anchor = Arrays.copyOfRange(bytes.array(), bytes.position(), bytes.limit());
            return new Gap(
                    anchor.length == 0
                            ? null
                            : Base64.getUrlEncoder().withoutPadding().encodeToString(anchor),
                    backwards,
                    rows);
        } catch (IllegalArgumentException | BufferUnderflowException e) {
            throw invalid();
        }
    }

    /** Refuses a cursor that is not for a sort. */
    public static void check(Sorting sorting, String cursor) {
        Gap gap = gapOf(cursor);
        String anchor = gap == null ? cursor : gap.anchor;
        if (anchor != null) {
            decode(sorting, anchor);
        } else if (!belongsTo(sorting, cursor)) {
            throw ofAnotherSort();
        }
    }

    private static JsonApiException ofAnotherSort() {
        return QueryErrors.of(
                "Invalid cursor",
                "The cursor belongs to another sort or type. Keep the sort that it came with, or start again without a cursor.");
    }

    /** Returns the sort values of a cursor. */
    public static List<@Nullable Object> decode(Sorting sorting, String cursor) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor));
            byte format = bytes.get();
            if (format != EXCLUSIVE && format != INCLUSIVE) {
                throw invalid();
            }
            if (!isFingerprintOf(sorting, bytes.getInt())) {
                throw ofAnotherSort();
            }
            List<@Nullable Object> values = new ArrayList<>();
            for (int i = 0; i < sorting.orders().size(); i++) {
                values.add(read(bytes, sorting.orders().get(i), sorting.codecs().get(i)));
            }
            if (bytes.hasRemaining()) {
                throw invalid();
            }
            return values;
        } catch (IllegalArgumentException | BufferUnderflowException | InvalidValue e) {
            throw invalid();
        }
    }

    /** Returns whether a cursor, which need not be valid, is for a sort. */
    static boolean belongsTo(Sorting sorting, String cursor) {
        try {
            return isFingerprintOf(
                    sorting,
                    ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor)).getInt(1));
        } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
            return false;
        }
    }

    /** Returns the cursor that leads, the other way, to exactly the rows that a valid one does not. */
    public static String complement(String cursor) {
        byte[] bytes = Base64.getUrlDecoder().decode(cursor);
        bytes[0] = bytes[0] == EXCLUSIVE ? INCLUSIVE : EXCLUSIVE;
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    /** Returns whether a page from a valid cursor has the cursor's own row too. */
    static boolean isInclusive(String cursor) {
        return Base64.getUrlDecoder().decode(cursor)[0] == INCLUSIVE;
    }

    private static @Nullable Object read(ByteBuffer bytes, Order order, TextCodec codec) throws InvalidValue {
        int length = bytes.getInt();
        if (length == NULL && order.isNullable()) {
            return null;
        }
        if (length < 0 || length > bytes.remaining()) {
            throw invalid();
        }
        byte[] text = new byte[length];
        bytes.get(text);
        String decoded = new String(text, UTF_8);
        if (decoded.startsWith(OWN_TEXT) && order.operand().property() instanceof ColumnProperty) {
            return DatabaseText.of(decoded.substring(1));
        }
        List<String> choices = order.operand().property().choices();
        if (!choices.isEmpty() && !choices.contains(decoded)) {
            throw invalid();
        }
        return codec.parse(decoded);
    }

    private static void writeInt(ByteArrayOutputStream bytes, int value) {
        for (int shift = Integer.SIZE - Byte.SIZE; shift >= 0; shift -= Byte.SIZE) {
            bytes.write(value >> shift);
        }
    }

    /** A signature starts with its type, whose name may have been {@linkplain Names#corrected corrected}. */
    private static boolean isFingerprintOf(Sorting sorting, int given) {
        String signature = sorting.signature();
        return given == fingerprint(signature)
                || given
                        == fingerprint(
                                signature.replaceFirst("^([^,]*)os,", "$1oes,").replaceFirst("^([^,]*)OS,", "$1OES,"));
    }

    private static int fingerprint(String signature) {
        CRC32 crc = new CRC32();
        crc.update(signature.getBytes(UTF_8));
        return (int) crc.getValue();
    }

    private static JsonApiException invalid() {
        return QueryErrors.of("Invalid cursor", "This is not a cursor. Take one from a next or prev link, unchanged.");
    }
}
