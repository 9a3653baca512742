package dev.linkage.jsonapi.internal.shape;

import dev.linkage.jsonapi.internal.json.Fragment;
import dev.linkage.jsonapi.internal.json.Output;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** Where links lead. Thread-safe: at worst two threads encode the same prefix. */
public final class LinkBase {

    private static final Fragment NO_LINKS = Fragment.of("");

    private final boolean enabled;
    private final String baseUrl;
    private final @Nullable Map<String, String> paths;
    private final Set<String> unserved;
    private final AtomicReferenceArray<@Nullable Fragment> prefixes;

    /**
     * Creates a base.
     *
     * @param paths the path of each type that has one; null to use each type's own
     * @param unserved the relationship links that have no route
     */
    public LinkBase(Schema schema, String baseUrl, @Nullable Map<String, String> paths, Set<String> unserved) {
        this.unserved = unserved;
        this.enabled = schema.options().links();
        this.baseUrl = baseUrl.endsWith("/") ? baseUrl.substring(0, baseUrl.length() - 1) : baseUrl;
        this.paths = paths;
        this.prefixes = new AtomicReferenceArray<>(schema.types().size());
    }

    public String baseUrl() {
        return baseUrl;
    }

    /** Returns the URL of a type's collection. A subtype without a path of its own is found under its supertype's. */
    public @Nullable String collection(ResourceType type) {
        String path = paths == null ? type.path() : paths.get(type.name());
        if (path == null) {
            return type.supertype() == null ? null : collection(type.supertype());
        }
        return baseUrl + '/' + Urls.encodePath(path);
    }

    public boolean servesAllRelationships() {
        return unserved.isEmpty();
    }

    /** Returns whether a relationship's {@code self} or {@code related} link leads to a route. */
    public boolean serves(Relationship relationship, String link) {
        return unserved.isEmpty()
                || !unserved.contains(relationship.owner().name() + '.' + relationship.name() + '.' + link);
    }

    /** Returns a resource's URL up to its id, as the inside of a JSON string, or null if the type has no links. */
    public @Nullable Fragment prefix(ResourceType type) {
        if (!Objects.requireNonNullElse(type.settings().links, enabled)) {
            return null;
        }
        Fragment prefix = prefixes.get(type.index());
        if (prefix == null) {
            String url = collection(type);
            String quoted = url == null ? null : Output.quoted(url + '/');
            prefix = quoted == null ? NO_LINKS : Fragment.of(quoted.substring(1, quoted.length() - 1));
            prefixes.set(type.index(), prefix);
        }
        return prefix == NO_LINKS ? null : prefix;
    }
}
