package dev.linkage.jsonapi.web.internal.routing;

import java.util.List;
import java.util.Set;

/**
 * The innermost mounted group that a route is in, or the root.
 *
 * @param segments its path
 * @param guards those that every route in it has, by identity
 * @param conditions likewise
 */
public record Mount(List<String> segments, Set<Object> guards, Set<Object> conditions) {
    boolean encloses(Mount other) {
        return sharedWith(other) == segments.size();
    }

    /** Returns whether a response from another mount may link here: not past a guard or a condition that its request did not meet. */
    boolean isOpenTo(Mount other) {
        return other.conditions.containsAll(conditions)
                && (encloses(other) || (other.guards.containsAll(guards) && parameterCount() == 0));
    }

    /** Returns a number that is greater for a nearer mount. Of two that share as much, one that encloses the other is nearer. */
    int nearnessTo(Mount other) {
        return 2 * sharedWith(other) + (encloses(other) ? 1 : 0);
    }

    int parameterCount() {
        return segments.stream()
                .mapToInt(segment -> Segment.of(segment).parameters().size())
                .sum();
    }

    private int sharedWith(Mount other) {
        int shared = 0;
        while (shared < Math.min(segments.size(), other.segments.size())
                && segments.get(shared).equals(other.segments.get(shared))) {
            shared++;
        }
        return shared;
    }
}
