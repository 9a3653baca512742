package dev.linkage.jsonapi.hibernate.internal.model;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.column.CodecType;
import dev.linkage.jsonapi.hibernate.internal.column.ExactColumn;
import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import java.math.BigDecimal;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.hibernate.metamodel.mapping.JdbcMapping;
import org.hibernate.type.CustomType;
import org.hibernate.type.SqlTypes;
import org.jspecify.annotations.Nullable;

/**
 * How one value is stored.
 *
 * @param type Hibernate's type, or null for a value that is not one column
 * @param labels those of an enum that is sorted by their positions but compared as text
 * @param isLoose whether it is part of a key, and takes several spellings for one
 * @param isUnread whether its table could not be read, so that it may be of any type
 * @param exact what the catalog says of the column of an attribute
 * @param vendor the database
 */
public record StoredColumn(
        @Nullable JdbcMapping type,
        Limits limits,
        List<String> labels,
        boolean isLoose,
        boolean isUnread,
        @Nullable ExactColumn exact,
        Vendor vendor) {

    private static final Map<Class<?>, Integer> ARRAY_ELEMENTS = Map.of(
            Integer.class, SqlTypes.INTEGER,
            Long.class, SqlTypes.BIGINT,
            String.class, SqlTypes.VARCHAR,
            UUID.class, SqlTypes.UUID);

    /** What fits in a column. The least integer is one less than the negated {@code maximum}. */
    record Limits(
            boolean nullable,
            OptionalInt length,
            OptionalInt precision,
            OptionalInt scale,
            Optional<BigDecimal> maximum) {

        static final Limits NONE =
                new Limits(true, OptionalInt.empty(), OptionalInt.empty(), OptionalInt.empty(), Optional.empty());
    }

    public static StoredColumn of(@Nullable JdbcMapping type, Vendor vendor) {
        return new StoredColumn(type, Limits.NONE, List.of(), false, false, null, vendor);
    }

    StoredColumn with(@Nullable ExactColumn known) {
        return new StoredColumn(type, limits, labels, isLoose, isUnread, known, vendor);
    }

    /** Returns the type that reads and compares its values, or null if Hibernate's is to. */
    public @Nullable CodecType served() {
        return exact == null ? null : exact.served();
    }

    /** Returns whether only the stored value can tell if a value was kept. */
    public boolean mustBeReadBack(@Nullable Object value) {
        return isUnread
                ? !isConverted() && (value instanceof BigDecimal || value instanceof Temporal)
                : exact != null && exact.mustBeReadBack(value);
    }

    /** Returns whether the stored value is not the Java value, so that the limits don't apply to the latter. */
    boolean isConverted() {
        return type != null && (type.getValueConverter() != null || valueClass().isEnum());
    }

    /** Returns whether it is one column, which Hibernate reads with no code of the application's. */
    public boolean isBuiltIn() {
        return type != null && type.getValueConverter() == null && !(type instanceof CustomType);
    }

    boolean isComparable() {
        if (type == null) {
            return false;
        }
        var jdbc = type.getJdbcType();
        return !jdbc.isLob()
                && !jdbc.isJson()
                && !jdbc.isXml()
                && !jdbc.isArray()
                && (jdbc.isComparable()
                        || jdbc.isDuration()
                        || SqlTypes.isEnumType(jdbc.getDefaultSqlTypeCode())
                        || valueClass() == UUID.class
                        || valueClass() == Boolean.class
                        || valueClass().isEnum());
    }

    /** Returns whether many values can be bound as one SQL array. */
    public boolean fitsArray() {
        return type != null
                && !isConverted()
                && served() == null
                && Objects.equals(
                        ARRAY_ELEMENTS.get(valueClass()), type.getJdbcType().getDefaultSqlTypeCode());
    }

    public Class<?> valueClass() {
        return type == null ? Object.class : type.getMappedJavaType().getJavaTypeClass();
    }

    /** Returns the position, from 1, of a value among the labels. */
    public int positionOf(Object value) {
        Object stored = value instanceof DatabaseText own
                ? own.text()
                : requireNonNull(type).convertToRelationalValue(value);
        return labels.indexOf(stored instanceof Enum<?> constant ? constant.name() : stored.toString()) + 1;
    }

    boolean wouldRound(Object value) {
        return type != null
                && type.getValueConverter() != null
                && limits.scale().isPresent()
                && type.convertToRelationalValue(value) instanceof BigDecimal stored
                && stored.stripTrailingZeros().scale() > limits.scale().getAsInt();
    }
}
