package dev.linkage.jsonapi.internal.json;

import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The exact text of a value of a well-known class. Ids and cursors are made of it, so it never depends on a mapper's
 * settings and must never change. Parsing rounds nothing and guesses nothing.
 *
 * @param kind the JSON form of the values
 * @param expected what to tell a client whose text is refused
 * @param sample text that parses, to find out how a mapper writes the class
 * @param parser throws an unchecked exception for text that it refuses
 */
public record Scalar(Kind kind, String expected, String sample, Function<String, Object> parser) {

    public enum Kind {
        TEXT,
        NUMBER,
        BOOLEAN,
        TIMESTAMP
    }

    /** More digits than this fit in no column, and make arithmetic slow. */
    private static final int MAX_DIGITS = 1000;

    private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.[0-9]+)?([eE][-+]?[0-9]{1,9})?");
    private static final Pattern UUID_TEXT = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern YEAR = Pattern.compile("(?!0000)[0-9]{4}-.*");
    private static final String WITH_OFFSET = "an ISO 8601 date and time with an offset, such as 2026-01-31T09:30:15Z";
    private static final String INSTANT = "2026-01-31T09:30:15Z";

    private static final Map<Class<?>, DateTimeFormatter> TIMES = Map.of(
            LocalTime.class, DateTimeFormatter.ISO_LOCAL_TIME,
            OffsetTime.class, DateTimeFormatter.ISO_OFFSET_TIME,
            LocalDateTime.class, DateTimeFormatter.ISO_LOCAL_DATE_TIME,
            OffsetDateTime.class, DateTimeFormatter.ISO_OFFSET_DATE_TIME,
            ZonedDateTime.class, DateTimeFormatter.ISO_ZONED_DATE_TIME);

    private static final Map<Class<?>, Scalar> KNOWN = Map.ofEntries(
            text(String.class, "text", "a", Scalar::storable),
            text(Character.class, "one character", "a", Scalar::character),
            text(UUID.class, "a UUID", new UUID(1, 2).toString(), text -> UUID.fromString(matching(UUID_TEXT, text))),
            Map.entry(Boolean.class, new Scalar(Kind.BOOLEAN, "true or false", "true", Scalar::truth)),
            whole(Byte.class, Byte.MAX_VALUE, BigDecimal::byteValueExact),
            whole(Short.class, Short.MAX_VALUE, BigDecimal::shortValueExact),
            whole(Integer.class, Integer.MAX_VALUE, BigDecimal::intValueExact),
            whole(Long.class, Long.MAX_VALUE, BigDecimal::longValueExact),
            number(BigInteger.class, "a whole number", text -> decimal(text).toBigIntegerExact()),
            number(BigDecimal.class, "a number", Scalar::decimal),
            number(Double.class, "a number of at most 15 digits", text -> binary(text, Double::valueOf)),
            number(Float.class, "a number of at most 6 digits", text -> binary(text, Float::valueOf)),
            text(LocalDate.class, "an ISO 8601 date, such as 2026-01-31", "2026-01-31", LocalDate::parse),
            text(LocalTime.class, "an ISO 8601 time, such as 09:30:15", "09:30:15", LocalTime::parse),
            text(
                    OffsetTime.class,
                    "an ISO 8601 time with an offset, such as 09:30:15Z",
                    "09:30:15Z",
                    OffsetTime::parse),
            timestamp(
                    LocalDateTime.class,
                    "an ISO 8601 date and time without an offset, such as 2026-01-31T09:30:15",
                    "2026-01-31T09:30:15",
                    LocalDateTime::parse),
            timestamp(OffsetDateTime.class, WITH_OFFSET, INSTANT, OffsetDateTime::parse),
            timestamp(ZonedDateTime.class, WITH_OFFSET, INSTANT, ZonedDateTime::parse),
            timestamp(Instant.class, WITH_OFFSET, INSTANT, Instant::parse));

    /** Returns the scalar for a class, if it is well known. */
    public static @Nullable Scalar of(Class<?> type) {
        return KNOWN.get(boxed(type));
    }

    public static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }

    /** Reads a value from a client, which must keep to the years that every database stores alike. */
    public Object parse(String text) throws InvalidValue {
        Object value = parseStored(text);
        if ((kind == Kind.TIMESTAMP || value instanceof LocalDate)
                && !YEAR.matcher(text).matches()) {
            throw new InvalidValue(expected);
        }
        return value;
    }

    /** Reads the text of a value that came from the storage, such as PostgreSQL's infinite date. */
    Object parseStored(String text) throws InvalidValue {
        try {
            return parser.apply(text);
        } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
            throw new InvalidValue(
                    kind == Kind.TEXT && !isStorable(text) ? "text without a NUL or a lone surrogate" : expected);
        }
    }

    /** Returns the text of a value of any well-known class. */
    public static String format(Object value) {
        // A time's own text drops its seconds when they are zero, which an attribute's does not.
        DateTimeFormatter time = value instanceof TemporalAccessor ? TIMES.get(value.getClass()) : null;
        if (time != null) {
            return time.format((TemporalAccessor) value);
        }
        return value instanceof BigDecimal decimal ? decimal.toPlainString() : value.toString();
    }

    /** PostgreSQL refuses a NUL, and drivers turn a lone surrogate into a question mark. */
    public static boolean isStorable(String text) {
        return text.codePoints().noneMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE);
    }

    static boolean isUuid(String text) {
        return UUID_TEXT.matcher(text).matches();
    }

    private static String storable(String text) {
        return check(isStorable(text), text);
    }

    private static Character character(String text) {
        return check(text.length() == 1, storable(text)).charAt(0);
    }

    private static Boolean truth(String text) {
        return check(text.equals("true") || text.equals("false"), text.equals("true"));
    }

    private static BigDecimal decimal(String text) {
        BigDecimal value = new BigDecimal(matching(NUMBER, check(text.length() <= MAX_DIGITS, text)));
        check(Math.abs((long) value.scale()) <= MAX_DIGITS, value);
        return value.scale() < 0 ? value.setScale(0) : value;
    }

    /** Accepts a number only if the binary value gives back all the digits that were sent. */
    private static Number binary(String text, Function<String, Number> parser) {
        if (Set.of("NaN", "Infinity", "-Infinity").contains(text)) {
            return parser.apply(text);
        }
        BigDecimal sent = decimal(text).stripTrailingZeros();
        Number value = parser.apply(text);
        return check(
                new BigDecimal(value.toString()).compareTo(sent) == 0
                        || new BigDecimal(value.doubleValue(), new MathContext(sent.precision())).compareTo(sent) == 0,
                value);
    }

    private static String matching(Pattern pattern, String text) {
        return check(pattern.matcher(text).matches(), text);
    }

    private static <T> T check(boolean valid, T value) {
        if (!valid) {
            throw new IllegalArgumentException();
        }
        return value;
    }

    private static Map.Entry<Class<?>, Scalar> text(
            Class<?> type, String expected, String sample, Function<String, Object> parser) {
        return Map.entry(type, new Scalar(Kind.TEXT, expected, sample, parser));
    }

    private static Map.Entry<Class<?>, Scalar> timestamp(
            Class<?> type, String expected, String sample, Function<String, Object> parser) {
        return Map.entry(type, new Scalar(Kind.TIMESTAMP, expected, sample, parser));
    }

    private static Map.Entry<Class<?>, Scalar> number(Class<?> type, String expected, Function<String, Object> parser) {
        return Map.entry(type, new Scalar(Kind.NUMBER, expected, "1", parser));
    }

    private static Map.Entry<Class<?>, Scalar> whole(Class<?> type, long max, Function<BigDecimal, Object> exact) {
        return number(type, "a whole number from " + (-max - 1) + " to " + max, text -> exact.apply(decimal(text)));
    }
}
