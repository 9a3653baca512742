package dev.linkage.jsonapi.spi;

/**
 * One term of a sort. The order must
 * agree with {@link Condition.Compare} on the same operand, or cursors lose rows.
 *
 * @param operand what to sort by
 * @param descending whether the greatest comes first
 * @param nullIsLeast whether null comes first when ascending, and last when descending. That is so only where an {@linkplain
 *     Association#order association's order} has it so. Otherwise null is greater than any value.
 */
public record Order(Operand operand, boolean descending, boolean nullIsLeast) {
    /** Creates a term in which null is greater than any value. */
    public Order(Operand operand, boolean descending) {
        this(operand, descending, false);
    }

    /** Returns whether the nulls come before the values. */
    public boolean nullsFirst() {
        return descending != nullIsLeast;
    }

    /** Returns whether the operand can be null. If not, leave out any clause about nulls, which can defeat an index. */
    public boolean isNullable() {
        return !operand.hops().isEmpty() || operand.property().isNullable();
    }
}
