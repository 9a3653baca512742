package dev.linkage.jsonapi.internal.jdbc;

/** A way in which one table differs from the others of its database. */
public enum TableQuirk {
    /** A rollback does not undo its changes. */
    LACKS_ROLLBACK,
    /** An insert can't give back the row that it made. */
    LACKS_RETURNING,
    /** A write that violates a constraint may replace the other row, or be dropped, unless it says {@code OR ABORT}. */
    RESOLVES_CONFLICTS,
    /** It has columns that the user may not read, and that the catalog does not list. */
    HIDES_COLUMNS,
    /** It has a foreign key that leads to no key. While keys are enforced, the database refuses writes that need it. */
    HAS_BROKEN_KEY
}
