package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Order;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How to select the members of one relationship: a {@link Narrowing} that has been checked.
 *
 * @param only what they must meet besides the caller's row rule, or null if no filter was asked for
 * @param order their order, which is empty for that of the relationship
 * @param size the most for each owner
 * @param total whether they are counted
 */
public record MemberPlan(@Nullable Condition only, List<Order> order, int size, boolean total) {
    /** All members, in their own order. */
    public static final MemberPlan WHOLE = new MemberPlan(null, List.of(), Integer.MAX_VALUE, false);

    /** Returns the plan for a relationship of the resources at one level of a tree. */
    public static MemberPlan of(View view, IncludeTree level, Relationship relationship) {
        Narrowing asked = level.narrowings().getOrDefault(relationship.name(), Narrowing.NONE);
        int usual = level.children().containsKey(relationship.name())
                ? relationship.includeSize(view.options())
                : WHOLE.size;
        if (asked.equals(Narrowing.NONE) && usual == WHOLE.size) {
            return WHOLE;
        }
        ResourceType target = relationship.target();
        int largest = Math.max(Paging.maxSize(target, view.options()), usual == WHOLE.size ? 0 : usual);
        if (asked.size() > largest) {
            throw QueryErrors.of("Page too large", "A size is at most " + largest + " here.");
        }
        return new MemberPlan(
                asked.only() == null ? null : new Filters(view).resolve(target, asked.only()),
                asked.sort().isEmpty()
                        ? List.of()
                        : Sorting.resolve(view, target, asked.sort(), null).orders(),
                asked.size() > 0 ? asked.size() : usual,
                asked.total());
    }

    /** Returns all that a member must meet. */
    public Condition condition(View view, ResourceType target) {
        return only == null ? view.rows(target) : Conditions.and(view.rows(target), only);
    }
}
