package dev.linkage.jsonapi.internal.jdbc;

/** A way in which a database differs from standard SQL, and which an adapter heeds when it builds a statement. */
public enum Quirk {
    /** {@code x = any(?)} takes an array, so any number of values makes the same SQL. */
    BINDS_ARRAYS,
    /** Each row that is found is tested against the whole of an IN list, which is quadratic. A join to an array is not. */
    SCANS_IN_LISTS,
    /** A correlated subquery runs afresh for each row. See {@link Vendor#uncorrelates}. */
    REPEATS_SUBQUERIES,
    /** An index has its nulls last, as cursors do, so two ranges past a cursor are best scanned one by one. */
    INDEXES_NULLS_LAST,
    /** An enum is sorted by the positions of its labels, but compared as text. */
    COMPARES_ENUMS_AS_TEXT,
    /** {@code FOR NO KEY UPDATE} locks a row without holding up those that only refer to it. */
    LOCKS_WITHOUT_KEY,
    /** At the default isolation, only a locking read sees what was committed since the transaction began. */
    READS_OLD_SNAPSHOT,
    /** JDBC's timeout outlasts its statement, so a {@link StatementTimer} takes its place. */
    KEEPS_TIMEOUT,
    /** What SQL calls a schema is a catalog to the driver. */
    SCHEMAS_ARE_CATALOGS
}
