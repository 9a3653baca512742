package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.config.LinkagePolicy;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** When linkage is written: by the predicate if there is one, and otherwise by the policy. */
public record Linkage(LinkagePolicy policy, @Nullable BiPredicate<String, Object> predicate) {

    public static Linkage of(LinkagePolicy policy) {
        return new Linkage(policy, null);
    }

    public static Linkage when(BiPredicate<String, Object> predicate) {
        return new Linkage(LinkagePolicy.ALWAYS, predicate);
    }
}
