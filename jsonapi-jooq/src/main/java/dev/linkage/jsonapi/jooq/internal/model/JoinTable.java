package dev.linkage.jsonapi.jooq.internal.model;

/**
 * What a many-to-many knows of the table that holds its links.
 *
 * @param isType whether it is exposed as a type too
 * @param hasRepeats whether one link may have several rows
 * @param isWritable whether rows can be added and removed by their two keys alone
 */
public record JoinTable(boolean isType, boolean hasRepeats, boolean isWritable) {
    /** A table of nothing but its two keys. */
    public static final JoinTable PLAIN = new JoinTable(false, false, true);
}
