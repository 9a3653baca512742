package dev.linkage.jsonapi.internal.query;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a page, in the order that they are fetched in: some number of those that follow a cursor.
 *
 * @param anchor the cursor of a row, or null to count from the start
 * @param backwards whether the order is reversed
 * @param skip how many rows come before the page
 * @param size the most rows on the page
 */
public record Window(@Nullable String anchor, boolean backwards, long skip, int size) {
    public static Window of(Paging paging) {
        boolean before = paging.style() == Paging.Style.BEFORE;
        Cursors.Gap gap = paging.cursor() == null ? null : Cursors.gapOf(paging.cursor());
        if (gap == null) {
            return new Window(paging.cursor(), before, paging.offset(), paging.size());
        }
        int returning = gap.backwards() == before ? 0 : Math.min(paging.size(), gap.rows());
        return new Window(
                gap.anchor(), gap.backwards(), gap.rows() - returning, returning == 0 ? paging.size() : returning);
    }

    /** Returns whether any row may come before the page. */
    public boolean hasEarlier() {
        return anchor != null || skip > 0;
    }

    /** Returns the cursor for the place after so many rows of the page. With none, there must be {@link #hasEarlier some}. */
    public String placeAfter(int rows, Sorting sorting) {
        return skip + rows == 0
                ? Cursors.complement(requireNonNull(anchor))
                : Cursors.encode(sorting, new Cursors.Gap(anchor, backwards, Math.toIntExact(skip + rows)));
    }

    /** Returns the page among the rows that were fetched, still in their order. */
    public <T> List<T> pageOf(List<T> fetched) {
        return fetched.subList(0, Math.min(fetched.size(), size));
    }

    /** Returns a page in the order of the response. */
    public <T> List<T> inOrder(List<T> page) {
        List<T> ordered = new ArrayList<>(page);
        if (backwards) {
            Collections.reverse(ordered);
        }
        return ordered;
    }
}
