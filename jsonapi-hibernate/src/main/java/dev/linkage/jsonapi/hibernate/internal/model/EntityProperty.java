package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.column.ComparedPart;
import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.ColumnProperty;
import dev.linkage.jsonapi.spi.Property;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A value that a query reaches by a path of attribute names. */
public abstract sealed class EntityProperty implements Property, ColumnProperty
        permits EntityAttribute, KeyPart, MemberOrder.Position, MemberOrder.Fragment {

    private final String name;
    private final Type javaType;
    private final Class<?> owner;
    private final List<String> path;
    private final StoredColumn column;

    EntityProperty(String name, Type javaType, Class<?> owner, List<String> path, StoredColumn column) {
        this.name = name;
        this.javaType = javaType;
        this.owner = owner;
        this.path = path;
        this.column = column;
    }

    /** Returns the entity class that has this value. */
    public final Class<?> owner() {
        return owner;
    }

    public final List<String> path() {
        return path;
    }

    public final StoredColumn column() {
        return column;
    }

    /** Returns whether selecting the value gives what {@link #read} would give for the loaded entity. */
    public boolean isProjectable() {
        return true;
    }

    @Override
    public final String name() {
        return name;
    }

    @Override
    public final Type javaType() {
        return javaType;
    }

    @Override
    public final boolean isComparable() {
        return column.isComparable() || comparedPart() != null;
    }

    /** Returns the part that stands for it in a comparison or an order, if any. */
    public @Nullable ComparedPart comparedPart() {
        return null;
    }

    @Override
    public final OptionalInt length() {
        return column.isConverted() ? OptionalInt.empty() : column.limits().length();
    }

    @Override
    public final OptionalInt precision() {
        return column.isConverted() ? OptionalInt.empty() : column.limits().precision();
    }

    @Override
    public final OptionalInt scale() {
        return column.isConverted() ? OptionalInt.empty() : column.limits().scale();
    }

    @Override
    public final Optional<BigDecimal> minimum() {
        return maximum().map(greatest -> greatest.negate().subtract(BigDecimal.ONE));
    }

    @Override
    public final Optional<BigDecimal> maximum() {
        return column.isConverted() ? Optional.empty() : column.limits().maximum();
    }

    @Override
    public final List<String> choices() {
        return column.isConverted() ? List.of() : column.labels();
    }

    @Override
    public final @Nullable DatabaseText outlierOf(String text) {
        return column.exact() == null ? null : column.exact().outlierOf(text);
    }

    @Override
    public final @Nullable String faultOf(Object value) {
        return column.exact() == null ? null : column.exact().faultOf(value);
    }

    @Override
    public final boolean canSeek(Object value) {
        if (column.isUnread()) {
            // Text may be an enum, which is sorted by position, and a number may be rounded.
            return value instanceof Integer || value instanceof Long;
        }
        return column.exact() == null
                ? column.vendor().canSeek(null, value)
                : column.exact().canSeek(value);
    }

    @Override
    public final String toString() {
        return owner.getSimpleName() + "." + String.join(".", path);
    }
}
