package dev.linkage.jsonapi.internal.query;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.json.InvalidValue;
import dev.linkage.jsonapi.internal.json.TextCodec;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Selection;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Positions in an order. A cursor is URL-safe Base64 of: a format byte, the CRC-32 of the sort's signature, and for
 * each term the length of its UTF-8 text (-1 for null) and that text, numbers as big-endian 32 bits. It holds no state
 * and no secret, so any instance can read it. Clients keep cursors, so every format must stay readable.
 */
public final class Cursors {

    /** The format of a cursor whose own row is on neither side of it. */
    private static final byte EXCLUSIVE = 1;

    /** The same format, but a page from it has its own row too. */
    private static final byte INCLUSIVE = 2;

    private static final int NULL = -1;

    private Cursors() {}

    /** Returns the cursor that falls on a row, whose sort values start at an index. */
    public static String encode(Sorting sorting, @Nullable Object[] values, int start) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(EXCLUSIVE);
        writeInt(bytes, fingerprint(sorting));
        for (int i = 0; i < sorting.orders().size(); i++) {
            Object value = values[start + i];
            if (value == null) {
                writeInt(bytes, NULL);
            } else {
                byte[] text = sorting.codecs().get(i).format(value).getBytes(UTF_8);
                writeInt(bytes, text.length);
                bytes.writeBytes(text);
            }
        }
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.toByteArray());
    }

    /** Returns the sort values of a cursor. */
    public static List<@Nullable Object> decode(Sorting sorting, String cursor) {
        try {
            ByteBuffer bytes = ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor));
            byte format = bytes.get();
            if (format != EXCLUSIVE && format != INCLUSIVE) {
                throw invalid();
            }
            if (bytes.getInt() != fingerprint(sorting)) {
                throw QueryErrors.of(
                        "Invalid cursor",
                        "The cursor belongs to another sort or type. Keep the sort"
                                + " that it came with, or start again without a cursor.");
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
            return ByteBuffer.wrap(Base64.getUrlDecoder().decode(cursor)).getInt(1) == fingerprint(sorting);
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

    /** Returns the rows that follow a cursor in an order, as {@link Selection#ranges} describes them. */
    static List<Condition> following(Sorting sorting, String cursor) {
        List<Order> orders = sorting.orders();
        List<@Nullable Object> values = decode(sorting, cursor);
        Condition rest = Base64.getUrlDecoder().decode(cursor)[0] == INCLUSIVE ? Condition.ALWAYS : Condition.NEVER;
        for (int i = orders.size() - 1; i > 0; i--) {
            rest = Conditions.any(ranges(orders.get(i), values.get(i), rest));
        }
        return ranges(orders.get(0), values.get(0), rest);
    }

    private static List<Condition> ranges(Order order, @Nullable Object value, Condition amongEquals) {
        Operand operand = order.operand();
        Condition isNull = new Condition.IsNull(operand);
        if (value == null) {
            Condition nulls = Conditions.and(isNull, amongEquals);
            return order.descending() ? List.of(nulls, new Condition.Not(isNull)) : List.of(nulls);
        }
        boolean down = order.descending();
        Condition past =
                new Condition.Compare(operand, down ? Condition.Comparison.LT : Condition.Comparison.GT, value);
        Condition from =
                new Condition.Compare(operand, down ? Condition.Comparison.LE : Condition.Comparison.GE, value);
        // "a >= x and (a <> x or ...)" lets an index start at x, which "a > x or (a = x and ...)" does not. With
        // "a > x" inside, a planner counts the bound twice, expects too few rows, and sorts all that remain.
        Condition other = new Condition.Not(new Condition.Compare(operand, Condition.Comparison.EQ, value));
        Condition range =
                amongEquals.equals(Condition.NEVER) ? past : Conditions.and(from, Conditions.or(other, amongEquals));
        return order.isNullable() && !down ? List.of(range, isNull) : List.of(range);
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

    private static int fingerprint(Sorting sorting) {
        CRC32 crc = new CRC32();
        crc.update(sorting.signature().getBytes(UTF_8));
        return (int) crc.getValue();
    }

    private static JsonApiException invalid() {
        return QueryErrors.of("Invalid cursor", "This is not a cursor. Take one from a next or prev link, unchanged.");
    }
}
