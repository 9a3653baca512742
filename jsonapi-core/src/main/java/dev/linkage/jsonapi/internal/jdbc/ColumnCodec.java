package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.spi.Mapping;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * How one kind of value is read from the driver and handed to it.
 *
 * @param type the class of the values that core sees
 * @param reader reads one, or a {@link DatabaseText} for a value that the class can't hold
 * @param toDriver turns one into what the driver takes
 * @param selection SQL to select in place of the column, which {@code {0}} stands for
 */
public record ColumnCodec(
        Class<?> type,
        Reader reader,
        UnaryOperator<Object> toDriver,
        @Nullable String selection) {

    public static final ColumnCodec TEXT = of(String.class, ResultSet::getString);

    /** For values that only go back to the same driver. */
    public static final ColumnCodec RAW = of(Object.class, ResultSet::getObject);

    private static final JsonMapper JSON_READER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    /** Reads one value of the current row. */
    public interface Reader {
        @Nullable
        Object read(ResultSet row, int index) throws SQLException;
    }

    /** Returns the codec for a type by its usual name. One that is not known is text. */
    static ColumnCodec standard(String type) {
        return switch (type) {
            case "boolean" -> primitive(Boolean.class, ResultSet::getBoolean);
            case "tinyint" -> primitive(Byte.class, ResultSet::getByte);
            case "smallint" -> primitive(Short.class, ResultSet::getShort);
            case "int", "integer" -> primitive(Integer.class, ResultSet::getInt);
            case "bigint" -> primitive(Long.class, ResultSet::getLong);
            case "real" -> primitive(Float.class, ResultSet::getFloat);
            case "double", "double precision" -> primitive(Double.class, ResultSet::getDouble);
            case "numeric", "decimal", "decfloat" -> of(BigDecimal.class, ColumnCodec::decimal);
            case "binary", "varbinary", "binary varying", "binary large object" ->
                of(byte[].class, ResultSet::getBytes);
            case "date" -> object(LocalDate.class);
            case "time" -> object(LocalTime.class);
            case "time with time zone" -> object(OffsetTime.class);
            case "timestamp" -> object(LocalDateTime.class);
            case "timestamp with time zone" -> object(OffsetDateTime.class);
            case "uuid" -> parsed(UUID.class, UUID::fromString);
            case "json" -> parsed(JsonNode.class, ColumnCodec::parseJson);
            default -> TEXT;
        };
    }

    /** Returns a codec for a class that the driver knows. */
    public static ColumnCodec object(Class<?> type) {
        return of(type, (row, index) -> row.getObject(index, type));
    }

    /** Returns a codec whose reader gives zero for null. */
    public static ColumnCodec primitive(Class<?> type, Reader reader) {
        return of(type, (row, index) -> {
            Object value = reader.read(row, index);
            return row.wasNull() ? null : value;
        });
    }

    /** Returns a codec for values that travel as text. */
    static ColumnCodec parsed(Class<?> type, Function<String, @Nullable Object> parser) {
        Reader reader = (row, index) -> {
            String text = row.getString(index);
            return text == null ? null : parser.apply(text);
        };
        return of(type, reader).sentAs(ColumnCodec::text);
    }

    /** Returns a codec that gives every value as the text that an expression makes of it. */
    static ColumnCodec asText(String selection) {
        return parsed(DatabaseText.class, DatabaseText::of).selectedAs(selection);
    }

    /**
     * Returns a codec for sort values that the application converts from text. The text itself may be a secret, so a value
     * that would not turn back into it is missing, and its row has no cursor of its own.
     */
    public static ColumnCodec converted(
            Function<Object, @Nullable Object> fromText, Function<Object, @Nullable Object> toText) {
        return TEXT.readAs(Object.class, text -> {
            Object value = fromText.apply(text);
            return value != null && text.equals(toText.apply(value)) ? value : Mapping.Missing.UNLOADED;
        });
    }

    /** Returns a codec for truth that is stored as a number, which need not be 0 or 1. */
    public static ColumnCodec numericBoolean() {
        return primitive(Boolean.class, (row, index) -> {
                    long number = row.getLong(index);
                    return number == 0 || number == 1
                            ? (Object) (number == 1)
                            : new DatabaseText(Long.toString(number), true, true);
                })
                .sentAs(value -> (Boolean) value ? 1 : 0);
    }

    private static @Nullable Object decimal(ResultSet row, int index) throws SQLException {
        try {
            return row.getBigDecimal(index);
        } catch (SQLException noDecimal) {
            if (ColumnChecks.isNotFinite(row.getString(index))) {
                return DatabaseText.of(row.getString(index));
            }
            throw noDecimal;
        }
    }

    private static ColumnCodec of(Class<?> type, Reader reader) {
        return new ColumnCodec(type, reader, UnaryOperator.identity(), null);
    }

    public ColumnCodec sentAs(UnaryOperator<Object> conversion) {
        return new ColumnCodec(type, reader, conversion, selection);
    }

    /** Returns a codec that changes each value that it reads, other than a null or a {@link DatabaseText}. */
    public ColumnCodec readAs(Class<?> other, UnaryOperator<Object> conversion) {
        Reader converting = (row, index) -> {
            Object value = reader.read(row, index);
            return value == null || value instanceof DatabaseText ? value : conversion.apply(value);
        };
        return new ColumnCodec(other, converting, toDriver, selection);
    }

    ColumnCodec selectedAs(String template) {
        return new ColumnCodec(type, reader, toDriver, template);
    }

    /** Returns the codec for arrays of these values. */
    public ColumnCodec inArray() {
        Reader elements = (row, index) -> {
            java.sql.Array array = row.getArray(index);
            if (array == null) {
                return null;
            }
            List<@Nullable Object> values = new ArrayList<>();
            try (ResultSet element = array.getResultSet()) {
                while (element.next()) {
                    // A column may hold more dimensions than it declares.
                    if (element.getMetaData().getColumnType(2) == Types.ARRAY) {
                        return DatabaseText.of(row.getString(index));
                    }
                    values.add(reader.read(element, 2));
                }
            }
            return values.stream().anyMatch(DatabaseText.class::isInstance)
                    ? DatabaseText.of(row.getString(index))
                    : values.toArray((Object[]) Array.newInstance(type, 0));
        };
        return of(type.arrayType(), elements)
                .sentAs(values -> Arrays.stream((Object[]) values)
                        .map(value -> value == null ? null : toDriver.apply(value))
                        .toArray());
    }

    /** Parses stored JSON, and keeps every digit. */
    public static JsonNode parseJson(String text) {
        return JSON_READER.readTree(text);
    }

    /** Returns a value as the databases parse it: a time always has its seconds. */
    public static String text(Object value) {
        if (value instanceof LocalDateTime time) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
        }
        if (value instanceof OffsetDateTime time) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time);
        }
        if (value instanceof OffsetTime time) {
            return DateTimeFormatter.ISO_OFFSET_TIME.format(time);
        }
        return value instanceof LocalTime time ? DateTimeFormatter.ISO_LOCAL_TIME.format(time) : value.toString();
    }
}
