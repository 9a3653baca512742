package dev.linkage.jsonapi.internal.jdbc;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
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
 * @param reader reads one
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
            case "numeric", "decimal", "decfloat" -> of(BigDecimal.class, ResultSet::getBigDecimal);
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

    private static ColumnCodec of(Class<?> type, Reader reader) {
        return new ColumnCodec(type, reader, UnaryOperator.identity(), null);
    }

    public ColumnCodec sentAs(UnaryOperator<Object> conversion) {
        return new ColumnCodec(type, reader, conversion, selection);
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
                    values.add(reader.read(element, 2));
                }
            }
            return values.toArray((Object[]) Array.newInstance(type, 0));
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
