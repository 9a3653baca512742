package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Selection;
import org.jspecify.annotations.Nullable;

/**
 * Finds the tests that may read all members of a row: a count, and that there is no such member. Where many paths lead to the row, an
 * adapter makes such a test once, by {@code key in (select distinct key ... where test)}. See {@link Vendor#uncorrelates}.
 */
public final class MemberWalks {

    private MemberWalks() {}

    /** Returns the to-many whose members a single test walks, or null if it is no such test. */
    public static @Nullable Association of(Condition test, Vendor vendor) {
        if (!(test instanceof Condition.Not not)) {
            return counted(test);
        }
        // Other databases do NOT EXISTS well, and the rows that pass it are mostly the whole table.
        return not.condition() instanceof Condition.Exists exists
                        && vendor.has(Quirk.REPEATS_SUBQUERIES)
                        && exists.association().isToMany()
                ? exists.association()
                : counted(not.condition());
    }

    /**
     * Returns whether a condition has such a test, at any depth, of a row that several paths can lead to.
     *
     * @param shared whether the row of the condition itself is one
     */
    static boolean reachSharedRow(Condition condition, boolean shared) {
        if (condition instanceof Condition.All all) {
            return all.conditions().stream().anyMatch(each -> reachSharedRow(each, shared));
        } else if (condition instanceof Condition.Any any) {
            return any.conditions().stream().anyMatch(each -> reachSharedRow(each, shared));
        } else if (condition instanceof Condition.Not not) {
            return (shared
                            && not.condition() instanceof Condition.Exists exists
                            && exists.association().isToMany())
                    || reachSharedRow(not.condition(), shared);
        } else if (condition instanceof Condition.Exists exists) {
            return reachSharedRow(exists.condition(), shared || sharesMembers(exists.association()));
        }
        return shared && counted(condition) != null;
    }

    /** Returns whether a selection can have one row several times, once for each owner. */
    static boolean repeatsRows(Selection selection) {
        return selection.association() != null
                && sharesMembers(selection.association())
                && selection.keys().size() > 1;
    }

    static boolean sharesMembers(Association association) {
        return association.storage() != Association.Storage.TARGET;
    }

    private static @Nullable Association counted(Condition test) {
        Operand operand = test instanceof Condition.Compare compare
                ? compare.operand()
                : test instanceof Condition.In in ? in.operand() : null;
        return operand != null && operand.hops().isEmpty() && operand.property() instanceof Operand.Count count
                ? count.association()
                : null;
    }
}
