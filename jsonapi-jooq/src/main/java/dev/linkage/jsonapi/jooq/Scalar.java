package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.jooq.ColumnType.Reader;
import java.sql.ResultSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jooq.impl.SQLDataType;
import org.jspecify.annotations.Nullable;

/**
 * How one kind of value is read from the driver and handed to it.
 *
 * @param selection a template for the expression to select, where that is not the column itself
 */
record Scalar(
        Class<?> type,
        Reader reader,
        UnaryOperator<Object> toDriver,
        @Nullable String selection) {

    Scalar(Class<?> type, Reader reader) {
        this(type, reader, UnaryOperator.identity(), null);
    }

    static Scalar plainText() {
        return new Scalar(String.class, ResultSet::getString);
    }

    static Scalar object(Class<?> type) {
        return new Scalar(type, (row, index) -> row.getObject(index, type));
    }

    static Scalar primitive(Class<?> type, Reader reader) {
        return new Scalar(type, (row, index) -> {
            Object value = reader.read(row, index);
            return row.wasNull() ? null : value;
        });
    }

    static Scalar parsed(Class<?> type, Function<String, @Nullable Object> parser) {
        Reader reader = (row, index) -> {
            String text = row.getString(index);
            return text == null ? null : parser.apply(text);
        };
        return new Scalar(type, reader).sentAs(ColumnTypes::text);
    }

    Scalar sentAs(UnaryOperator<Object> conversion) {
        return new Scalar(type, reader, conversion, selection);
    }

    Scalar selectedAs(String template) {
        return new Scalar(type, reader, toDriver, template);
    }

    ColumnType bound(Vendor vendor) {
        DirectBinding<?> binding = new DirectBinding<>(vendor, type, reader, toDriver);
        return ColumnType.of(type, SQLDataType.OTHER.asConvertedDataType(binding), reader);
    }
}
