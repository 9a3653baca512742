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
 * @param window where it lies
 */
public record PagePlan(ResourceType type, Condition condition, Sorting sorting, Paging paging, Window window) {

    public static PagePlan of(View view, Criteria criteria) {
        ResourceType type = requireNonNull(criteria.type);
        Sorting sorting = Sorting.of(view, criteria);
        Paging asked = criteria.paging(view.options());
        Paging paging = (sorting.hasCursors() ? asked : asked.counted()).resolve(type, view.options());

        return new PagePlan(
                type,
                Conditions.and(view.rows(type), new Filters(view).resolve(type, criteria.filter)),
                sorting,
                paging,
                Window.of(paging));
    }

    /** Returns the page and one row more, which tells whether another page follows. */
    public Select select() {
        Sorting order = fetchOrder();
        String anchor = window.anchor();
        return Select.of(type)
                .where(condition)
                .page(
                        anchor == null ? List.of(Condition.ALWAYS) : CursorRanges.following(order, anchor),
                        order.orders(),
                        window.skip(),
                        paging.size() + 1);
    }

    /** Returns the first row, in the direction of travel, past a cursor. */
    public Select firstPast(String cursor) {
        Sorting order = fetchOrder();
        return Select.of(type).where(condition).page(CursorRanges.following(order, cursor), order.orders(), 0, 1);
    }

    /** The rows before a cursor are fetched backwards. */
    private Sorting fetchOrder() {
        return window.backwards() ? sorting.reversed() : sorting;
    }
}
