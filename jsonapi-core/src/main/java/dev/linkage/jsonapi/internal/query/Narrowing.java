package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.query.Filter;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is asked of the members of one to-many inside a document, by name and not yet checked.
 *
 * @param only what they must meet, or null for all of them
 * @param sort the terms of their order
 * @param size the most for each owner, or 0 if the query leaves that to the server
 * @param total whether they are counted
 */
public record Narrowing(@Nullable Filter only, List<String> sort, int size, boolean total) {
    static final Narrowing NONE = new Narrowing(null, List.of(), 0, false);

    /** Returns what both ask for. The later size holds. */
    Narrowing and(Narrowing later) {
        return new Narrowing(
                only == null ? later.only : later.only == null ? only : only.and(later.only),
                Lists.concat(sort, later.sort),
                later.size > 0 ? later.size : size,
                total || later.total);
    }

    /** Returns whether it can be answered without including the members. */
    boolean onlyCounts() {
        return total && sort.isEmpty() && size == 0;
    }
}
