package dev.linkage.jsonapi.jooq.internal.type;

import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import java.math.BigInteger;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jooq.Converter;
import org.jooq.Converters;
import org.jooq.EnumType;
import org.jooq.Field;
import org.jooq.JSON;
import org.jooq.JSONB;
import org.jooq.impl.DSL;
import org.jooq.impl.SQLDataType;
import org.jooq.types.UByte;
import org.jooq.types.UInteger;
import org.jooq.types.ULong;
import org.jooq.types.UShort;
import tools.jackson.databind.JsonNode;

/** Chooses the type of each column. */
public final class ColumnTypes {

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
    public static ColumnType of(Vendor vendor, ColumnFacts column, Field<?> field) {
        if (field.getBinding() instanceof DirectBinding) {
            return of(vendor, column);
        }
        if (isConverted(field)) {
            return ColumnType.of(vendor, field.getType(), field.getDataType(), null);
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
                return of(vendor, ColumnCodec.numericBoolean());
            }
        }
        return ColumnType.of(
                vendor, EnumType.class.isAssignableFrom(declared) ? String.class : declared, field.getDataType(), null);
    }

    /** Does the same where the driver moves each timestamp. The application's own field is then the only way to read what it has written. */
    public static ColumnType underShiftingDriver(Vendor vendor, ColumnFacts column, Field<?> field) {
        ColumnType exact = of(vendor, column, field);
        return exact.javaType() == LocalDateTime.class && !isConverted(field)
                ? ColumnType.of(vendor, LocalDateTime.class, SQLDataType.LOCALDATETIME, null)
                : exact;
    }

    public static ColumnType of(Vendor vendor, ColumnFacts column) {
        return of(vendor, vendor.codecOf(column));
    }

    public static ColumnType of(Vendor vendor, ColumnCodec codec) {
        DirectBinding<?> binding = new DirectBinding<>(vendor, codec.type(), codec.reader(), codec.toDriver());
        ColumnType type =
                ColumnType.of(vendor, codec.type(), SQLDataType.OTHER.asConvertedDataType(binding), codec.reader());
        return codec.selection() == null ? type : type.selectedAs(codec.selection());
    }

    /** Returns the type to select a sort value with, so that a cursor has what is stored and not what a converter made of it. */
    @SuppressWarnings("unchecked") // It gets only the values of its own column.
    public static ColumnType forSorting(ColumnType own, ColumnFacts column, Field<?> field) {
        ColumnCodec text = own.reader() != null || column.type().isEmpty()
                ? null
                : own.vendor().textCodecOf(column);
        Converter<Object, Object> converter = (Converter<Object, Object>) field.getConverter();
        if (text == null) {
            return own;
        }
        return of(
                own.vendor(),
                field.getConverter().fromType() == String.class
                        ? ColumnCodec.converted(converter::from, converter::to)
                        : text);
    }

    /** Returns the class that a field's values have before any converter of the application's. */
    public static Class<?> storedClassOf(Field<?> field) {
        Class<?> stored = field.getBinding() instanceof DirectBinding
                ? field.getType()
                : field.getConverter().fromType();
        return ORDINARY.getOrDefault(stored, stored);
    }

    private static boolean isConverted(Field<?> field) {
        return field.getConverter().getClass()
                        != Converters.identity(Object.class).getClass()
                || !field.getBinding().getClass().getPackageName().equals(DSL.class.getPackageName());
    }
}
