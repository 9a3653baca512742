package dev.linkage.jsonapi.jooq;

import java.util.List;

/**
 * A foreign key between two tables.
 *
 * @param columns the referring columns, in the order and with the types of {@code referenced}
 * @param referenced the primary key of {@code to} in its own order, or a unique key
 */
record Reference(TableMapping from, List<Column> columns, TableMapping to, List<Column> referenced, boolean cascades) {

    boolean isToPrimaryKey() {
        return referenced.equals(to.key());
    }

    /** Returns the columns that a write may set: those that are not part of the row's own key. */
    List<Column> movable() {
        return columns.stream().filter(column -> from.keyPosition(column) < 0).toList();
    }

    /** Returns the columns that are set to null to break the link. One null is enough. */
    List<Column> clearable() {
        return movable().stream().filter(Column::isNullable).toList();
    }
}
