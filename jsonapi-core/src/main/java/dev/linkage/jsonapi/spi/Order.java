package dev.linkage.jsonapi.spi;

/**
 * One term of a sort. Null is greater than any value: last when ascending, and first when descending. The order must
 * agree with {@link Condition.Compare} on the same operand, or cursors lose rows.
 *
 * @param operand what to sort by
 * @param descending whether the greatest comes first
 */
public record Order(Operand operand, boolean descending) {

    /** Returns whether the operand can be null. If not, leave out any clause about nulls, which can defeat an index. */
    public boolean isNullable() {
        return !operand.hops().isEmpty() || operand.property().isNullable();
    }
}
