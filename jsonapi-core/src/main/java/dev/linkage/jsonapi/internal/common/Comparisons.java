package dev.linkage.jsonapi.internal.common;

import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import org.jspecify.annotations.Nullable;

/** The conditions that compare an operand with values. */
public final class Comparisons {

    private Comparisons() {}

    /** Returns the operand of such a condition, or null for any other. */
    public static @Nullable Operand operandOf(Condition condition) {
        if (condition instanceof Condition.Compare compare) {
            return compare.operand();
        } else if (condition instanceof Condition.In in) {
            return in.operand();
        }
        return condition instanceof Condition.Contains contains ? contains.operand() : null;
    }
}
