package dev.linkage.jsonapi.internal.jdbc;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A key of a table, by its names. A unique index counts as one if it covers all rows.
 *
 * @param target the table that a foreign key refers to, with its schema
 * @param referenced the target's columns, in the order of {@code columns}
 * @param cascades whether the database may delete the referring rows with their target
 */
public record KeyFacts(
        Kind kind, List<String> columns, @Nullable SqlTable target, List<String> referenced, boolean cascades) {

    /** What a key is for. */
    public enum Kind {
        PRIMARY,
        UNIQUE,
        FOREIGN
    }
}
