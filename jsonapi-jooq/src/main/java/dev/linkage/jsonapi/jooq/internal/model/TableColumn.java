package dev.linkage.jsonapi.jooq.internal.model;

import dev.linkage.jsonapi.internal.common.DatabaseText;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts;
import dev.linkage.jsonapi.internal.jdbc.ColumnFacts.Filling;
import dev.linkage.jsonapi.internal.jdbc.ColumnProperty;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.jooq.internal.type.ColumnType;
import dev.linkage.jsonapi.jooq.internal.type.ColumnTypes;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jooq.Converter;
import org.jooq.Field;
import org.jooq.Record;
import org.jooq.TableField;
import org.jooq.impl.DSL;
import org.jspecify.annotations.Nullable;

/** A column as core sees it, or an expression that stands for one. */
public final class TableColumn implements Property, ColumnProperty {

    private final TableIdentity table;
    private final Vendor vendor;
    private final Field<?> field;
    private final ColumnFacts facts;
    private final ColumnType type;
    private final ColumnType sortType;
    private final @Nullable String comparedAs;
    private final Field<Object> inRoot;
    private final @Nullable Function<String, Field<?>> expression;
    private boolean concealed;

    public TableColumn(TableIdentity table, Vendor vendor, Field<?> field, ColumnFacts facts, ColumnType type) {
        this(table, vendor, field, facts, type, null);
    }

    TableColumn(
            TableIdentity table,
            Vendor vendor,
            Field<?> field,
            ColumnFacts facts,
            ColumnType type,
            @Nullable Function<String, Field<?>> expression) {
        this.expression = expression;
        this.table = table;
        this.vendor = vendor;
        this.field = field;
        this.facts = facts;
        this.type = type;
        this.comparedAs = facts.type().isEmpty() ? null : vendor.comparedAs(facts);
        this.sortType = ColumnTypes.forSorting(type, facts, field);
        this.inRoot = qualified(TableMapping.ROOT);
    }

    /** Returns a copy for one foreign key, with the type of the column that it refers to, so that their values are equal. */
    public TableColumn typedAs(TableColumn referenced) {
        return new TableColumn(
                table, vendor, field, facts, javaType() == referenced.javaType() ? type : referenced.type);
    }

    /** Returns the field that the table declares. */
    public Field<?> field() {
        return field;
    }

    /** Returns the column of a table with this alias. */
    public Field<Object> in(String alias) {
        if (expression != null) {
            return DSL.field("({0})", type.dataType(), expression.apply(alias));
        }
        return alias.equals(TableMapping.ROOT) ? inRoot : qualified(alias);
    }

    private Field<Object> qualified(String alias) {
        return vendor.quotedKeyword(field.getName())
                .map(name -> DSL.field("{0}." + name, type.dataType(), DSL.name(alias)))
                .orElseGet(() -> DSL.field(DSL.name(alias, field.getName()), type.dataType()));
    }

    /** Returns the column without its table, as a write names it. */
    public Field<Object> unqualified() {
        return vendor.quotedKeyword(field.getName())
                .map(name -> DSL.field(name, type.dataType()))
                .orElseGet(() -> DSL.field(field.getUnqualifiedName(), type.dataType()));
    }

    /** Returns what to compare or sort in place of this column, or of a value for it. */
    public Field<Object> compared(Field<Object> operand) {
        return comparedAs == null ? operand : DSL.field(comparedAs, operand.getDataType(), operand);
    }

    /** Returns a value to compare with what is {@linkplain #compared compared} for this column. */
    public Field<Object> comparand(Object value) {
        return compared(type.bind(value));
    }

    public ColumnFacts facts() {
        return facts;
    }

    public ColumnType type() {
        return type;
    }

    /** Returns the type to select it with as a term of an order. */
    public ColumnType sortType() {
        return sortType;
    }

    @Override
    public @Nullable DatabaseText outlierOf(String text) {
        return facts.array() ? null : vendor.outlierOf(facts, text);
    }

    @Override
    @SuppressWarnings("unchecked") // Core has checked the value against javaType.
    public @Nullable String faultOf(Object value) {
        boolean converted = type.reader() == null && field.getType().isInstance(value);
        Object stored = converted ? ((Converter<Object, Object>) field.getConverter()).to(value) : value;
        return stored == null || javaType() == Boolean.class ? null : vendor.faultOf(facts, stored);
    }

    @Override
    public boolean canSeek(Object value) {
        // A computed fraction may be compared with more digits than it shows, or be rounded otherwise under another
        // plan.
        boolean inexact =
                isComputed() && (value instanceof Float || value instanceof Double || value instanceof BigDecimal);
        return !inexact && vendor.canSeek(facts, value);
    }

    @Override
    public boolean isComputed() {
        return expression != null;
    }

    @Override
    public boolean holdsText() {
        return vendor.has(Quirk.LOOSE_TYPES) && javaType() == Object.class;
    }

    /** Call it only during start-up. */
    void conceal() {
        concealed = true;
    }

    @Override
    public boolean isConcealed() {
        return concealed;
    }

    boolean isSameAs(TableColumn other) {
        return field.getName().equals(other.field.getName());
    }

    @Override
    public String name() {
        return TableName.unfolded(field.getName());
    }

    @Override
    public Class<?> javaType() {
        return type.javaType();
    }

    @Override
    public @Nullable Object read(Object object) {
        if (isComputed()) {
            return Mapping.Missing.UNLOADED;
        }
        Record record = (Record) object;
        int index = record.indexOf(field);
        // jOOQ falls back on the name alone, which in a join may be another table's column.
        if (index < 0 || (record.field(index) instanceof TableField<?, ?> found && !table.owns(found))) {
            return Mapping.Missing.ABSENT;
        }
        Object value = type.adopt(record.get(index));
        return value == null ? null : vendor.normalize(value, facts);
    }

    @Override
    public boolean isComparable() {
        return facts.ordered() && !(isComputed() && !field.getConverter().toSupported());
    }

    @Override
    public boolean isNullable() {
        return facts.nullable();
    }

    @Override
    public boolean hasDefault() {
        return facts.filling() != Filling.NONE || isVersion();
    }

    @Override
    public boolean isInsertable() {
        return facts.filling() != Filling.ALWAYS && !isVersion();
    }

    @Override
    public boolean isUpdatable() {
        return isInsertable();
    }

    @Override
    public boolean isVersion() {
        return field.equals(table.table().getRecordVersion())
                || field.equals(table.table().getRecordTimestamp());
    }

    @Override
    public OptionalInt length() {
        return limit(facts.length(), javaType() == String.class || javaType() == byte[].class);
    }

    @Override
    public OptionalInt precision() {
        return limit(facts.precision(), javaType() == BigDecimal.class);
    }

    @Override
    public OptionalInt scale() {
        boolean time = Temporal.class.isAssignableFrom(javaType()) && javaType() != LocalDate.class;
        return limit(facts.scale(), time || javaType() == BigDecimal.class);
    }

    @Override
    public Optional<BigDecimal> minimum() {
        return Number.class.isAssignableFrom(javaType()) ? vendor.minimumOf(facts) : Optional.empty();
    }

    @Override
    public Optional<BigDecimal> maximum() {
        return Number.class.isAssignableFrom(javaType()) ? vendor.maximumOf(facts) : Optional.empty();
    }

    @Override
    public List<String> choices() {
        return javaType() == String.class ? facts.choices() : List.of();
    }

    @Override
    public String toString() {
        return table.name().name() + "." + field.getName();
    }

    private static OptionalInt limit(@Nullable Integer limit, boolean applies) {
        return applies && limit != null ? OptionalInt.of(limit) : OptionalInt.empty();
    }
}
