package dev.linkage.jsonapi.jooq.internal.type;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.ColumnCodec;
import dev.linkage.jsonapi.internal.jdbc.ColumnCodec.Reader;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.spi.Mapping;
import java.time.temporal.Temporal;
import org.jooq.DataType;
import org.jooq.EnumType;
import org.jooq.Field;
import org.jooq.JSONB;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * How the values of a column travel between the database and core.
 *
 * @param javaType what core sees
 * @param dataType what jOOQ binds and fetches
 * @param reader takes a value from a result set; null where only jOOQ can, as for a converter of the application's
 * @param selection a template for the expression to select, where that is not the column itself
 */
public record ColumnType(
        Vendor vendor,
        Class<?> javaType,
        DataType<Object> dataType,
        @Nullable Reader reader,
        @Nullable String selection) {

    @SuppressWarnings("unchecked") // Core checks each value against javaType.
    static ColumnType of(Vendor vendor, Class<?> javaType, DataType<?> dataType, @Nullable Reader reader) {
        return new ColumnType(vendor, javaType, (DataType<Object>) dataType, reader, null);
    }

    ColumnType selectedAs(String template) {
        return new ColumnType(vendor, javaType, dataType, reader, template);
    }

    public Field<Object> select(Field<Object> column) {
        return selection == null ? column : DSL.field(selection, dataType, column);
    }

    public Field<Object> bind(@Nullable Object value) {
        if (value instanceof DatabaseText stored) {
            // Wrapped, so that jOOQ does not convert it to the type of the column.
            return DSL.field(
                    "{0}", dataType, ColumnTypes.of(vendor, ColumnCodec.RAW).bind(vendor.argumentOf(stored)));
        }
        boolean jooqJson = value instanceof JsonNode && !dataType.getType().isInstance(value);
        return DSL.val(jooqJson ? String.valueOf(value) : value, dataType);
    }

    /**
     * Converts a value that jOOQ fetched, perhaps for a field of another type. Where that can't be done exactly, returns
     * {@code UNLOADED}, so that the value is selected.
     */
    public @Nullable Object adopt(@Nullable Object value) {
        if (value == null || value instanceof DatabaseText || javaType.isInstance(value)) {
            return value;
        }
        if (javaType == JsonNode.class) {
            return ColumnCodec.parseJson(value instanceof JSONB json ? json.data() : value.toString());
        }
        if (reader == null && javaType == dataType.getType()) {
            return DSL.val(value, dataType).getValue();
        }
        if (javaType == String.class) {
            return value instanceof EnumType label ? label.getLiteral() : Mapping.Missing.UNLOADED;
        }
        boolean number =
                value instanceof Number && (Number.class.isAssignableFrom(javaType) || javaType == Boolean.class);
        boolean time = value instanceof java.util.Date && Temporal.class.isAssignableFrom(javaType);
        return number || time ? DSL.val(value, javaType).getValue() : Mapping.Missing.UNLOADED;
    }
}
