package dev.linkage.jsonapi.jooq.internal.model;

import dev.linkage.jsonapi.internal.jdbc.TableConstraints;
import java.util.Set;

/**
 * What statements on one table must heed.
 *
 * @param newKey how the key of a new row is found
 * @param canRollBack whether a rollback undoes its changes
 * @param resolvesConflicts whether a write must say that a conflict is to stop it
 * @param mayLackKey whether a row can have a null in its key, and so no id
 * @param hasBrokenKey whether the database refuses each write that would check its foreign keys
 * @param referenced the names of the columns that foreign keys refer to
 */
public record TableTraits(
        NewKey newKey,
        boolean canRollBack,
        boolean resolvesConflicts,
        boolean mayLackKey,
        boolean hasBrokenKey,
        Set<String> referenced,
        TableConstraints constraints) {

    /** Where the key of a new row comes from. */
    public enum NewKey {
        /** The client gives it. */
        GIVEN,
        /** The insert gives it back. */
        RETURNED,
        /** Its defaults are worked out first, and then inserted. */
        DRAWN,
        /** The database is asked for it after the insert. */
        ASKED
    }
}
