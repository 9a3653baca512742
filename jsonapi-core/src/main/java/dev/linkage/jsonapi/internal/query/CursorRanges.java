package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a cursor into conditions that an index can serve. */
final class CursorRanges {
    private CursorRanges() {}

    /** Returns the rows that follow a cursor in an order, as {@link Selection#ranges} describes them. */
    static List<Condition> following(Sorting sorting, String cursor) {
        List<Order> orders = sorting.orders();
        List<@Nullable Object> values = Cursors.decode(sorting, cursor);
        Condition rest = Cursors.isInclusive(cursor) ? Condition.ALWAYS : Condition.NEVER;
        for (int i = orders.size() - 1; i > 0; i--) {
            rest = Conditions.any(ranges(orders.get(i), values.get(i), rest));
        }
        return ranges(orders.get(0), values.get(0), rest);
    }

    private static List<Condition> ranges(Order order, @Nullable Object value, Condition amongEquals) {
        Operand operand = order.operand();
        Condition isNull = new Condition.IsNull(operand);
        if (value == null) {
            Condition nulls = Conditions.and(isNull, amongEquals);
            return order.nullsFirst() ? List.of(nulls, new Condition.Not(isNull)) : List.of(nulls);
        }
        boolean down = order.descending();
        Condition past =
                new Condition.Compare(operand, down ? Condition.Comparison.LT : Condition.Comparison.GT, value);
        Condition from =
                new Condition.Compare(operand, down ? Condition.Comparison.LE : Condition.Comparison.GE, value);
        // "a >= x and (a <> x or ...)" lets an index start at x, which "a > x or (a = x and ...)" does not. With
        // "a > x" inside, a planner counts the bound twice, expects too few rows, and sorts all that remain.
        Condition other = new Condition.Not(new Condition.Compare(operand, Condition.Comparison.EQ, value));
        Condition range =
                amongEquals.equals(Condition.NEVER) ? past : Conditions.and(from, Conditions.or(other, amongEquals));
        return order.isNullable() && !order.nullsFirst() ? List.of(range, isNull) : List.of(range);
    }
}
