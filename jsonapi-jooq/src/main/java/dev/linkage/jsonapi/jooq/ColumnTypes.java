package dev.linkage.jsonapi.jooq;

import static dev.linkage.jsonapi.jooq.Scalar.object;
import static dev.linkage.jsonapi.jooq.Scalar.parsed;
import static dev.linkage.jsonapi.jooq.Scalar.plainText;
import static dev.linkage.jsonapi.jooq.Scalar.primitive;

import dev.linkage.jsonapi.jooq.ColumnType.Reader;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.sql.ResultSet;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jooq.Converters;
import org.jooq.EnumType;
import org.jooq.Field;
import org.jooq.JSON;
import org.jooq.JSONB;
import org.jooq.impl.DSL;
import org.jooq.types.UByte;
import org.jooq.types.UInteger;
import org.jooq.types.ULong;
import org.jooq.types.UShort;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Chooses the type of each column. */
final class ColumnTypes {

    /** An array of any values that H2's driver takes as they are. */
    static final ColumnType H2_ARRAY = array(Vendor.H2, object(Object.class));

    private static final JsonMapper JSON_READER = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    /** The ordinary classes that stand in for those of JDBC and jOOQ. */
    private static final Map<Class<?>, Class<?>> ORDINARY = Map.of(
            Timestamp.class, LocalDateTime.class,
            java.sql.Date.class, LocalDate.class,
            java.sql.Time.class, LocalTime.class,
            JSON.class, JsonNode.class,
            JSONB.class, JsonNode.class,
            UByte.class, Short.class,
            UShort.class, Integer.class,
            UInteger.class, Long.class,
            ULong.class, BigInteger.class);

    /** The classes that jOOQ's generator can force on a column of another type, with no converter. */
    private static final Set<Class<?>> FORCED = Set.of(Boolean.class, UUID.class, Instant.class, JsonNode.class);

    private ColumnTypes() {}

    /** Returns the type of a field: its own where the application chose one, and otherwise that of its column. */
    static ColumnType of(Vendor vendor, ColumnFacts column, Field<?> field) {
        if (field.getBinding() instanceof DirectBinding) {
            return of(vendor, column);
        }
        if (isConverted(field)) {
            return ColumnType.of(field.getType(), field.getDataType(), null);
        }
        Class<?> declared = ORDINARY.getOrDefault(field.getType(), field.getType());
        if (!column.type().isEmpty()) {
            ColumnType actual = of(vendor, column);
            if (actual.javaType() == declared
                    || !FORCED.contains(declared)
                    || column.type().equals("bit")) {
                return actual;
            }
            // jOOQ would bind a boolean, which not every database compares with a number.
            if (declared == Boolean.class && Number.class.isAssignableFrom(actual.javaType())) {
                return primitive(Boolean.class, (row, index) -> row.getLong(index) != 0)
                        .sentAs(value -> (Boolean) value ? 1 : 0)
                        .bound(vendor);
            }
        }
        return ColumnType.of(
                EnumType.class.isAssignableFrom(declared) ? String.class : declared, field.getDataType(), null);
    }

    static ColumnType of(Vendor vendor, ColumnFacts column) {
        Scalar scalar = vendor == Vendor.MARIADB ? mariaDb(column) : standard(vendor, column.type());
        if (column.array()) {
            return array(vendor, scalar);
        }
        ColumnType type = scalar.bound(vendor);
        // The driver rewrites some types, such as points, once it has seen a statement a few times.
        boolean opaque = vendor == Vendor.POSTGRES && !column.ordered() && scalar.type() == String.class;
        String selection = opaque ? "cast({0} as text)" : scalar.selection();
        return selection == null ? type : type.selectedAs(selection);
    }

    static ColumnType ofText(Vendor vendor) {
        return plainText().bound(vendor);
    }

    static JsonNode parseJson(String text) {
        return JSON_READER.readTree(text);
    }

    static BigDecimal seconds(Duration duration) {
        return BigDecimal.valueOf(duration.toSeconds()).add(BigDecimal.valueOf(duration.toNanosPart(), 9));
    }

    /** Returns a value as the databases parse it: a time always has its seconds. */
    static String text(Object value) {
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

    private static boolean isConverted(Field<?> field) {
        return field.getConverter().getClass()
                        != Converters.identity(Object.class).getClass()
                || !field.getBinding().getClass().getPackageName().equals(DSL.class.getPackageName());
    }

    private static Scalar standard(Vendor vendor, String type) {
        return switch (type) {
            case "bool", "boolean" -> primitive(Boolean.class, ResultSet::getBoolean);
            case "tinyint" -> primitive(Byte.class, ResultSet::getByte);
            case "int2", "smallint" -> primitive(Short.class, ResultSet::getShort);
            case "int4", "int", "integer", "mediumint" -> primitive(Integer.class, ResultSet::getInt);
            case "int8", "bigint", "oid" -> primitive(Long.class, ResultSet::getLong);
            case "float4", "real" -> primitive(Float.class, ResultSet::getFloat);
            case "float8", "double", "double precision" -> primitive(Double.class, ResultSet::getDouble);
            case "numeric", "decimal", "decfloat" -> new Scalar(BigDecimal.class, ResultSet::getBigDecimal);
            case "bytea", "binary", "varbinary", "binary varying", "binary large object", "java_object" ->
                new Scalar(byte[].class, ResultSet::getBytes);
            case "date" -> object(LocalDate.class);
            case "time" -> object(LocalTime.class);
            case "timetz", "time with time zone" -> object(OffsetTime.class);
            case "timestamp" -> object(LocalDateTime.class);
            case "timestamptz", "timestamp with time zone" -> object(OffsetDateTime.class);
            case "duration" -> vendor == Vendor.H2 ? object(Duration.class) : plainText();
            case "period" -> vendor == Vendor.H2 ? object(Period.class) : plainText();
            case "interval" ->
                vendor == Vendor.POSTGRES ? parsed(String.class, PostgresText::isoInterval) : plainText();
            case "uuid" -> parsed(UUID.class, UUID::fromString);
            // H2 parses bytes as JSON, but takes text as one JSON string.
            case "json", "jsonb" ->
                parsed(JsonNode.class, ColumnTypes::parseJson)
                        .sentAs(json -> vendor == Vendor.H2
                                ? json.toString().getBytes(StandardCharsets.UTF_8)
                                : json.toString());
            default -> plainText();
        };
    }

    private static Scalar mariaDb(ColumnFacts column) {
        Scalar big = parsed(BigInteger.class, BigInteger::new).sentAs(value -> new BigDecimal((BigInteger) value));
        return switch (column.type()) {
            case "tinyint" -> standard(Vendor.MARIADB, column.unsigned() ? "smallint" : "tinyint");
            case "smallint" -> standard(Vendor.MARIADB, column.unsigned() ? "int" : "smallint");
            case "int" -> standard(Vendor.MARIADB, column.unsigned() ? "bigint" : "int");
            case "bigint" -> column.unsigned() ? big : standard(Vendor.MARIADB, "bigint");
            case "bit" -> big.selectedAs("({0} + 0)");
            case "year" -> standard(Vendor.MARIADB, "smallint").selectedAs("({0} + 0)");
            // The server prints six digits of a float, and compares it as a double.
            case "float" ->
                primitive(Float.class, (row, index) -> (float) row.getDouble(index))
                        .sentAs(value -> ((Float) value).doubleValue())
                        .selectedAs("cast({0} as double)");
            // As text, because the driver moves a time that the JVM's zone skips.
            case "datetime", "timestamp" ->
                parsed(LocalDateTime.class, ColumnTypes::mariaDbTimestamp).selectedAs("cast({0} as char)");
            case "tinyblob",
                    "blob",
                    "mediumblob",
                    "longblob",
                    "geometry",
                    "point",
                    "linestring",
                    "polygon",
                    "multipoint",
                    "multilinestring",
                    "multipolygon",
                    "geometrycollection" -> standard(Vendor.MARIADB, "binary");
            default -> standard(Vendor.MARIADB, column.type());
        };
    }

    /** The zero date stands for none. */
    private static @Nullable LocalDateTime mariaDbTimestamp(String text) {
        return text.startsWith("0000-00") ? null : LocalDateTime.parse(text.replace(' ', 'T'));
    }

    private static ColumnType array(Vendor vendor, Scalar element) {
        Reader reader = (row, index) -> {
            java.sql.Array array = row.getArray(index);
            if (array == null) {
                return null;
            }
            List<@Nullable Object> values = new ArrayList<>();
            try (ResultSet elements = array.getResultSet()) {
                while (elements.next()) {
                    values.add(element.reader().read(elements, 2));
                }
            }
            return values.toArray((Object[]) Array.newInstance(element.type(), 0));
        };
        return new Scalar(element.type().arrayType(), reader)
                .sentAs(values -> {
                    Object[] sent = Arrays.stream((Object[]) values)
                            .map(value ->
                                    value == null ? null : element.toDriver().apply(value))
                            .toArray();
                    return vendor == Vendor.POSTGRES ? PostgresText.array(sent) : sent;
                })
                .bound(vendor);
    }
}
