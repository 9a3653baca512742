package dev.linkage.jsonapi.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/**
 * What the declared type of an SQLite column is taken for. Any column can hold an integer, a real, text or bytes, so each reads
 * a value that is not of its own kind as a {@link DatabaseText}.
 */
enum SqliteType {
    INTEGER("(unsigned )?(tiny|small|medium|big)? ?int(eger|\\d+)?( unsigned)?", Long.class),
    BOOLEAN("bool(ean)?", Boolean.class),
    DECIMAL("dec(imal)?|numeric", BigDecimal.class),
    DATE("date", LocalDate.class),
    TIME("time", LocalTime.class),
    TIMESTAMP("datetime2?|timestamp( without time zone)?", LocalDateTime.class),
    TIMESTAMPTZ("timestamptz|timestamp with time zone", OffsetDateTime.class),
    JSON("json(_text)?", JsonNode.class),
    TEXT("(?!.*int).*(char|clob|text).*", String.class),
    BLOB("(?!.*int).*(blob|binary|bytea).*", byte[].class),
    DOUBLE("(?!.*int).*(real|floa|doub).*", Double.class),
    /** It stores each value as it is given. */
    UNTYPED("", Object.class),
    /** It stores text that looks like a number as that number. */
    OTHER(".*", Object.class);

    private static final Pattern MOMENT =
            Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:[ T](\\d\\d:\\d\\d[:.\\d]*) ?(Z|[+-]\\d\\d:\\d\\d)?)?");
    private static final Pattern NUMBER = Pattern.compile("\\s*[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?\\s*");
    private static final int SURE_DIGITS = 15;

    /** Text that spells a number counts as that number, since a filter or an id is always text. */
    private static final String AS_NUMBER =
            "case when cast({0} as numeric) || '' = {0} then cast({0} as numeric) else {0} end";

    /** One spelling for each moment. The functions for dates would drop all but milliseconds, so the fraction goes round them. */
    private static final String AS_MOMENT =
            "coalesce(case when {0} glob '[0-9][0-9][0-9][0-9]-*' and typeof({0}) = 'text'"
                    + " then datetime(substr({0}, 1, 19) || ltrim(substr({0}, 20), '.0123456789'))"
                    + " || printf('%.9f', '0' || substr({0}, 20)) end, " + AS_NUMBER + ")";

    private static final String AS_TIME =
            "case when {0} glob '[0-9][0-9]:*' then {0} || substr('00:00:00.000000000', length({0}) + 1) else "
                    + AS_NUMBER + " end";

    private final String names;
    private final Class<?> javaType;

    SqliteType(String names, Class<?> javaType) {
        this.names = names;
        this.javaType = javaType;
    }

    /** Returns the type for a declaration in lower case, without its sizes. */
    static SqliteType declaredAs(String declaration) {
        return Stream.of(values())
                .filter(type -> declaration.matches(type.names))
                .findFirst()
                .orElse(OTHER);
    }

    /** Returns the type for the values of a class. */
    static SqliteType holding(Class<?> javaType) {
        Class<?> widest = javaType == Float.class
                ? Double.class
                : Set.of(Byte.class, Short.class, Integer.class).contains(javaType) ? Long.class : javaType;
        return Stream.of(values())
                .filter(type -> type.javaType == widest)
                .findFirst()
                .orElse(UNTYPED);
    }

    static SqliteType of(ColumnFacts column) {
        return column.type().isEmpty() ? OTHER : valueOf(column.type().toUpperCase(Locale.ROOT));
    }

    /** Returns its name in {@link ColumnFacts}. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    boolean isTemporal() {
        return Temporal.class.isAssignableFrom(javaType);
    }

    @Nullable
    String comparedAs() {
        return switch (this) {
            case DATE, TIMESTAMP, TIMESTAMPTZ -> AS_MOMENT;
            case TIME -> AS_TIME;
            case UNTYPED -> AS_NUMBER;
            default -> null;
        };
    }

    ColumnCodec codec(ColumnFacts column) {
        ColumnCodec.Reader reader = (row, index) -> {
            Object stored = row.getObject(index);
            return stored == null
                    ? null
                    : read(stored instanceof Integer small ? (Object) small.longValue() : stored, column);
        };
        return new ColumnCodec(javaType, reader, this::toDriver, null);
    }

    /** Returns why a value would not be stored as it is, or else null. */
    @Nullable
    String faultOf(Object value) {
        if (value instanceof JsonNode json) {
            return json.isNumber() ? faultOf(json.decimalValue()) : null;
        } else if (value instanceof Double real) {
            return real.isNaN() ? "must be a number" : null;
        } else if (value instanceof BigDecimal || value instanceof BigInteger) {
            BigDecimal number = new BigDecimal(value.toString());
            return numberOf(number) instanceof Double real
                            && (real.isInfinite() || decimalOf(real).compareTo(number) != 0)
                    ? "has more digits than can be stored"
                    : null;
        } else if (value instanceof Temporal) {
            return isTemporal() && parseTime(toDriver(value).toString()) == null
                    ? "must lie in the years 0 to 9999, with an offset of whole minutes"
                    : null;
        } else if (value instanceof String text) {
            return this == OTHER && NUMBER.matcher(text).matches()
                    ? "would be stored as a number, so send it as one"
                    : null;
        }
        return javaType == Object.class && (value instanceof Boolean || value instanceof Map || value instanceof List)
                ? "must be text or a number"
                : null;
    }

    private Object read(Object stored, ColumnFacts column) {
        Object value = switch (this) {
            // A foreign key without a type of its own may have its number as text.
            case INTEGER ->
                stored instanceof String text && text.matches("0|-?[1-9]\\d{0,17}") ? Long.valueOf(text) : stored;
            case BOOLEAN ->
                stored instanceof Long number && (number == 0 || number == 1) ? (Object) (number == 1) : null;
            case DECIMAL -> decimalIn(stored, Objects.requireNonNullElse(column.scale(), 0));
            case DATE, TIME, TIMESTAMP, TIMESTAMPTZ -> stored instanceof String text ? parseTime(text) : null;
            case JSON -> stored instanceof byte[] ? null : parseJson(stored.toString());
            case TEXT, BLOB, DOUBLE -> stored;
            case UNTYPED, OTHER -> stored instanceof byte[] ? null : stored;
        };
        if (javaType.isInstance(value)) {
            return requireNonNull(value);
        } else if (stored instanceof byte[] bytes) {
            return DatabaseText.of(Base64.getEncoder().encodeToString(bytes));
        }
        BigDecimal number = decimalIn(stored, 0);
        return number != null
                ? new DatabaseText(number.toPlainString(), true, null)
                : new DatabaseText(stored.toString(), false, stored);
    }

    private Object toDriver(Object value) {
        if (value instanceof BigDecimal || value instanceof BigInteger) {
            return numberOf(new BigDecimal(value.toString()));
        } else if (value instanceof Temporal) {
            return ColumnCodec.text(value).replace('T', ' ');
        }
        return value instanceof JsonNode ? value.toString() : value;
    }

    private @Nullable Object parseTime(String text) {
        Matcher moment = MOMENT.matcher(text);
        try {
            if (this == TIME) {
                return LocalTime.parse(text);
            } else if (!moment.matches()
                    || (this == DATE && moment.group(2) != null)
                    || (this == TIMESTAMPTZ) == (moment.group(3) == null)) {
                return null;
            }
            LocalDateTime local = LocalDate.parse(moment.group(1))
                    .atTime(moment.group(2) == null ? LocalTime.MIDNIGHT : LocalTime.parse(moment.group(2)));
            return this == TIMESTAMPTZ
                    ? local.atOffset(ZoneOffset.of(moment.group(3)))
                    : this == DATE ? local.toLocalDate() : local;
        } catch (DateTimeException invalid) {
            return null;
        }
    }

    private static @Nullable JsonNode parseJson(String text) {
        try {
            JsonNode json = ColumnCodec.parseJson(text);
            return json.isMissingNode() ? null : json;
        } catch (JacksonException invalid) {
            return null;
        }
    }

    /** A decimal is stored as an integer or a real, and so has lost the zeros at its end. */
    private static @Nullable BigDecimal decimalIn(Object stored, int scale) {
        BigDecimal number = stored instanceof Long whole
                ? BigDecimal.valueOf(whole)
                : stored instanceof Double real && Double.isFinite(real) ? decimalOf(real) : null;
        return number == null ? null : number.setScale(Math.max(scale, number.scale()));
    }

    /** Returns a decimal that stands for a real. It is the one that was stored, if that had no more digits than are sure. */
    private static BigDecimal decimalOf(double real) {
        BigDecimal number = BigDecimal.valueOf(real);
        BigDecimal shorter = number.precision() > SURE_DIGITS ? number.round(new MathContext(SURE_DIGITS)) : number;
        return (shorter.doubleValue() == real ? shorter : number).stripTrailingZeros();
    }

    private static Number numberOf(BigDecimal number) {
        return BigDecimal.valueOf(number.longValue()).compareTo(number) == 0
                ? (Number) number.longValue()
                : (Number) number.doubleValue();
    }
}
