package dev.linkage.jsonapi.internal.jdbc;

import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import dev.linkage.jsonapi.spi.Selection;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the counts in an order that many rows have in common: those of a to-one's target, and those of a member that many owners have. A
 * database would count again for each row, which is quadratic. So an adapter selects the rows through two derived tables:
 *
 * <pre>{@code
 * visits:  select key, shared_key, row_number() over (partition by shared_key) as visit from ... where ...
 * counted: select key, max(case when visit = 1 then (the count) end) over (partition by shared_key) from visits
 * }</pre>
 *
 * <p>A join to a GROUP BY would count rows that the selection never reaches, and H2 would run it again for each row.
 */
public final class SharedCounts {

    private SharedCounts() {}

    /** Returns the operands that are to be counted once. */
    public static List<Operand> in(Selection selection, Vendor vendor) {
        List<Operand> shared = new ArrayList<>();
        for (Order order : selection.order()) {
            Operand operand = order.operand();
            if (operand.property() instanceof Operand.Count && vendor.isKnown() && isShared(selection, operand)) {
                shared.add(operand);
            }
        }
        return shared;
    }

    private static boolean isShared(Selection selection, Operand count) {
        return MemberWalks.repeatsRows(selection)
                || count.hops().stream().anyMatch(hop -> MemberWalks.sharesMembers(hop.association()));
    }
}
