package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.query.Paging;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What paging links are made from.
 *
 * @param paging the page that was served
 * @param hasMore whether more rows lie beyond it, in the direction of travel
 * @param first the cursor of its first row, if it is paged by cursor and has one
 * @param last the cursor of its last row, likewise
 * @param total the number of all matches, if they were counted
 */
public record PageResult(
        Paging paging,
        boolean hasMore,
        @Nullable String first,
        @Nullable String last,
        @Nullable Long total) {

    /** Returns the page within what a selection fetched: without the extra row, and in the order of the response. */
    static <T> List<T> trim(List<T> fetched, Paging paging) {
        List<T> page = new ArrayList<>(fetched.subList(0, Math.min(fetched.size(), paging.size())));
        if (paging.style() == Paging.Style.BEFORE) {
            Collections.reverse(page);
        }
        return page;
    }
}
