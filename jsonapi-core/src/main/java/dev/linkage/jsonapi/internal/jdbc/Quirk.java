package dev.linkage.jsonapi.internal.jdbc;

/** A way in which a database differs from standard SQL, and which an adapter heeds when it builds a statement. */
public enum Quirk {
    /** {@code x = any(?)} takes an array, so any number of values makes the same SQL. */
    BINDS_ARRAYS,
    /** Each row that is found is tested against the whole of an IN list, which is quadratic. A join to an array is not. */
    SCANS_IN_LISTS,
    /** Once a statement has an outer join, its tables are read in the order that they are written in. */
    KEEPS_JOIN_ORDER,
    /** A correlated subquery runs afresh for each row. See {@link Vendor#uncorrelates}. */
    REPEATS_SUBQUERIES,
    /** An index has its nulls last, as cursors do, so two ranges past a cursor are best scanned one by one. */
    INDEXES_NULLS_LAST,
    /** A lateral join reads just the first members of each owner from an index, where a window would number them all. */
    JOINS_LATERALLY,
    /** An enum is sorted by the positions of its labels, but compared as text. */
    COMPARES_ENUMS_AS_TEXT,
    /** {@code FOR NO KEY UPDATE} locks a row without holding up those that only refer to it. */
    LOCKS_WITHOUT_KEY,
    /** At the default isolation, only a read with {@code LOCK IN SHARE MODE} or the like sees what was committed since the transaction began. */
    READS_OLD_SNAPSHOT,
    /** Its driver must ask the server for the isolation level, and behind a pooler the next transaction may have another. */
    HIDES_ISOLATION,
    /** Once a statement has failed, its transaction can only be rolled back, at least to a savepoint. */
    ABORTS_ON_FAILURE,
    /** After some failures, such as a deadlock, the transaction is gone, and later statements run in a new one without a word. */
    ROLLS_BACK_SILENTLY,
    /** Unless the session is strict, a value that does not fit is stored as it will, with a warning. */
    CUTS_WITH_A_WARNING,
    /** A date may be zero, or have a zero for its month or day. */
    TAKES_ZERO_DATES,

    /** Row security, a rule or a trigger can make a statement pass over a row, with no error. */
    SKIPS_ROWS,
    /** Outside a transaction, its driver fetches all rows at once. */
    STREAMS_IN_TRANSACTIONS,
    /** JDBC's timeout outlasts its statement, or does not end it, so a {@link TimeLimit} takes its place. */
    KEEPS_TIMEOUT,
    /** No insert can give back the row that it made, but {@code last_insert_id()} tells its number. */
    LACKS_RETURNING,
    /** It has no {@code DEFAULT VALUES}, and refuses {@code DEFAULT} for a column that only a trigger fills. */
    LACKS_DEFAULT_VALUES,
    /** It has one writer at a time, and no locks on rows. See {@link Vendor#lockForWriting}. */
    SINGLE_WRITER,
    /** Any column can hold a value of any type and size, and a primary key can be null. */
    LOOSE_TYPES,
    /** A list of rows is compared as nested alternatives, and it limits how deep an expression is. */
    LIMITS_NESTING,
    /** Its catalog lists only the tables and columns on which the user has some right. */
    LISTS_ONLY_GRANTED,
    /** What SQL calls a schema is a catalog to the driver. */
    SCHEMAS_ARE_CATALOGS
}
