package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.internal.common.Comparisons;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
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

    private static @Nullable Association counted(Condition test) {
        Operand operand = Comparisons.operandOf(test);
        return operand != null && operand.hops().isEmpty() && operand.property() instanceof Operand.Count count
                ? count.association()
                : null;
    }
}
