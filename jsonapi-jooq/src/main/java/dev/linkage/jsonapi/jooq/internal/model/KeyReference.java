package dev.linkage.jsonapi.jooq.internal.model;

import java.util.List;

/**
 * A foreign key between two tables.
 *
 * @param columns the referring columns, in the order and with the types of {@code referenced}
 * @param referenced the primary key of {@code to} in its own order, or a unique key
 */
public record KeyReference(
        TableMapping from, List<TableColumn> columns, TableMapping to, List<TableColumn> referenced, boolean cascades) {

    public boolean isToPrimaryKey() {
        return referenced.equals(to.key());
    }

    /** Returns the columns that a write may set: those that are not part of the row's own key. */
    public List<TableColumn> movable() {
        return columns.stream().filter(column -> from.keyPosition(column) < 0).toList();
    }

    /** Returns the columns that are set to null to break the link. One null is enough. */
    public List<TableColumn> clearable() {
        return movable().stream().filter(TableColumn::isNullable).toList();
    }
}
