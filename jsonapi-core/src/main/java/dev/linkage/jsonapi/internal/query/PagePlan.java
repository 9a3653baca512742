package dev.linkage.jsonapi.internal.query;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Condition;
import java.util.List;

/**
 * How to select one page: criteria that have been checked, with the caller's row rule.
 *
 * @param type the type of the rows
 * @param condition what they meet
 * @param sorting their order in the response
 * @param paging the page, with its defaults filled in
 * @param ranges the rows past the cursor
 */
public record PagePlan(ResourceType type, Condition condition, Sorting sorting, Paging paging, List<Condition> ranges) {

    public static PagePlan of(View view, Criteria criteria) {
        ResourceType type = requireNonNull(criteria.type);
        Sorting sorting = Sorting.of(view, criteria);
        Paging paging =
                (sorting.hasCursors() ? criteria.paging : criteria.paging.counted()).resolve(type, view.options());

        String cursor = paging.cursor();
        return new PagePlan(
                type,
                Conditions.and(view.rows(type), new Filters(view).resolve(type, criteria.filter)),
                sorting,
                paging,
                cursor == null ? List.of(Condition.ALWAYS) : Cursors.following(fetchOrder(sorting, paging), cursor));
    }

    /** Returns the page and one row more, which tells whether another page follows. */
    public Select select() {
        return Select.of(type)
                .where(condition)
                .page(ranges, fetchOrder(sorting, paging).orders(), paging.offset(), paging.size() + 1);
    }

    /** Returns the first row, in the direction of travel, past a cursor. */
    public Select firstPast(String cursor) {
        Sorting order = fetchOrder(sorting, paging);
        return Select.of(type).where(condition).page(Cursors.following(order, cursor), order.orders(), 0, 1);
    }

    /** The rows before a cursor are fetched backwards. */
    private static Sorting fetchOrder(Sorting sorting, Paging paging) {
        return paging.style() == Paging.Style.BEFORE ? sorting.reversed() : sorting;
    }
}
