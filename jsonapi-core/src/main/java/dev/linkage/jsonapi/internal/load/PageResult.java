package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.query.Paging;
import dev.linkage.jsonapi.internal.query.Window;
import org.jspecify.annotations.Nullable;

/**
 * What paging links are made from.
 *
 * @param paging the page that was served
 * @param hasMore whether more rows lie beyond it, in the order that it was fetched in
 * @param previous the cursor that the page before it ends at, if it is paged by cursor and there may be one
 * @param next the cursor that the page after it starts at, likewise
 * @param total the number of all matches, if they were counted
 */
public record PageResult(
        Paging paging,
        boolean hasMore,
        @Nullable String previous,
        @Nullable String next,
        @Nullable Long total) {
    /**
     * Returns the result for a page of so many rows.
     *
     * @param near the cursor of the row that was fetched first, if it has one
     * @param far the cursor of the page's other end, likewise
     */
    static PageResult of(
            PagePlan plan,
            int rows,
            boolean hasMore,
            @Nullable String near,
            @Nullable String far,
            @Nullable Long total) {
        if (hasMore && plan.paging().style() == Paging.Style.WHOLE) {
            throw ApiError.of(400, "Limit exceeded")
                    .detail("The relationship has over " + plan.paging().size()
                            + " members. Ask for a page, with page[size].")
                    .toException();
        }
        if (!plan.paging().usesCursors()) {
            return new PageResult(plan.paging(), hasMore, null, null, total);
        }
        Window window = plan.window();
        String back = !window.hasEarlier() ? null : near != null ? near : window.placeAfter(0, plan.sorting());
        String on = !hasMore ? null : far != null ? far : window.placeAfter(rows, plan.sorting());
        return new PageResult(
                plan.paging(), hasMore, window.backwards() ? on : back, window.backwards() ? back : on, total);
    }
}
