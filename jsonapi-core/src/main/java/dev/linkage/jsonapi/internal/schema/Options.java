package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.config.Naming;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.observe.ActivityListener;
import dev.linkage.jsonapi.spi.ValueValidator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The settings that hold for the whole API. */
public record Options(
        Values values,
        Naming naming,
        Limits limits,
        Linkage linkage,
        ValueValidator validator,
        boolean links,
        boolean lenient,
        boolean backReferences,
        int includeSize,
        @Nullable Boolean wholeRelationships,
        boolean replaceToManys,
        boolean alwaysCount,
        List<ActivityListener> listeners) {

    public int limit(Limit limit) {
        return limits.get(limit);
    }

    /** Returns whether a relationship's own routes give all its members, unless a page is asked for. */
    public boolean servesWhole() {
        return wholeRelationships != null ? wholeRelationships : lenient;
    }
}
