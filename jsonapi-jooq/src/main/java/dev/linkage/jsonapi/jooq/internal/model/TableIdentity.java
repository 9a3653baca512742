package dev.linkage.jsonapi.jooq.internal.model;

import org.jooq.Record;
import org.jooq.Table;
import org.jooq.TableField;
import org.jooq.TableRecord;
import org.jspecify.annotations.Nullable;

/**
 * Recognises one table in any of its guises: generated, aliased, or read from metadata.
 *
 * @param table the guise that was exposed
 * @param label its name for core
 */
public record TableIdentity(Table<?> table, TableName name, String label) {

    /** Creates an identity, whose label starts with the schema if it is {@code qualified}. */
    public TableIdentity(Table<?> table, TableName name, boolean qualified) {
        this(
                table,
                name,
                (qualified ? TableName.unfolded(name.schema()) + "_" : "") + TableName.unfolded(table.getName()));
    }

    /** Returns the class of this table's records alone, if one was generated. */
    @Nullable
    Class<?> recordClass() {
        Class<?> type = table.getRecordType();
        return TableRecord.class.isAssignableFrom(type) && !type.getName().startsWith("org.jooq.") ? type : null;
    }

    boolean owns(TableField<?, ?> field) {
        Table<?> other = field.getTable();
        return other != null && is(other);
    }

    /** A record that isn't a table's own belongs to the table of its first column. */
    boolean owns(Record record) {
        if (record instanceof TableRecord<?> whole) {
            return is(whole.getTable());
        }
        for (int i = 0; i < record.size(); i++) {
            if (record.field(i) instanceof TableField<?, ?> field) {
                return owns(field);
            }
        }
        return false;
    }

    @SuppressWarnings("ReferenceEquality") // A shortcut for the usual case.
    private boolean is(Table<?> other) {
        if (other == table || other.getRecordType() == recordClass()) {
            return true;
        }
        TableName otherName = TableName.of(other);
        return name.matches(otherName) || TableName.of(table).matches(otherName);
    }
}
