package dev.linkage.jsonapi.jooq.internal.model;

import java.util.List;

/**
 * A foreign key between two tables.
 *
 * @param columns the referring columns, in the order and with the types of {@code referenced}
 * @param referenced the primary key of {@code to} in its own order, or a unique key
 * @param isLoose whether a row may spell the key otherwise than its target does
 */
public record KeyReference(
        TableMapping from,
        List<TableColumn> columns,
        TableMapping to,
        List<TableColumn> referenced,
        boolean cascades,
        boolean isLoose) {

    public boolean isToPrimaryKey() {
        return referenced.equals(to.key());
    }

    /** Returns the columns that a write may set: those that are not part of the row's own key. */
    public List<TableColumn> movable() {
        return columns.stream().filter(column -> from.keyPosition(column) < 0).toList();
    }

    /** Returns the columns that are set to null to break the link. One null is enough, so other keys keep theirs if they can. */
    public List<TableColumn> clearable() {
        List<TableColumn> nullable =
                movable().stream().filter(TableColumn::isNullable).toList();
        List<TableColumn> own =
                nullable.stream().filter(column -> !from.isShared(column)).toList();
        return own.isEmpty() ? nullable : own;
    }
}
