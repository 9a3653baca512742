package dev.linkage.jsonapi.internal.query;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Options;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.query.Filter;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** All that a query or a document asks for, by name and not yet checked. A query never changes its own. */
public final class Criteria {

    public @Nullable ResourceType type;

    /** Null when none were asked for, so that the defaults apply. */
    public @Nullable List<String> includes;

    public boolean includeAll;

    /** The only relationships of the primary data to write, with linkage. */
    public @Nullable List<String> listed;

    /** The relationships of the primary data whose identifiers have their members' attributes. */
    public List<String> withAttributes = List.of();

    public Map<String, List<String>> fields = Map.of();
    /** By their include paths. */
    public Map<String, Narrowing> narrowings = Map.of();

    public Filter filter = Filter.all();
    public List<String> sort = List.of();
    public Paging paging = Paging.DEFAULT;

    /** The relationship whose members are the primary data. */
    public @Nullable Relationship through;

    /** Whether the primary data are the members of one owner, as they also are on a nested route. */
    public boolean members;

    /** Whether the primary data are identifiers; with a relationship, include paths then start at its owner. */
    public boolean identifiers;

    /** Whether the document's entity tag is wanted. */
    public boolean tagged;

    /** The parameters that links repeat. */
    public List<Map.Entry<String, String>> parameters = List.of();

    /** What the application has read of the query that these are from, if they are from one. */
    public @Nullable QueryUse use;

    public Criteria copy() {
        Criteria copy = new Criteria();
        copy.type = type;
        copy.includes = includes;
        copy.includeAll = includeAll;
        copy.listed = listed;
        copy.withAttributes = withAttributes;
        copy.fields = fields;
        copy.narrowings = narrowings;
        copy.filter = filter;
        copy.sort = sort;
        copy.paging = paging;
        copy.through = through;
        copy.members = members;
        copy.identifiers = identifiers;
        copy.parameters = parameters;
        copy.tagged = tagged;
        copy.use = use;
        return copy;
    }

    /** Returns a copy with what a document had been asked for before it was given this query. */
    public Criteria adding(Criteria earlier) {
        Criteria merged = copy();
        if (earlier.includes != null) {
            merged.include(earlier.includes);
        }
        earlier.fields.forEach(merged::addFields);
        earlier.narrowings.forEach(merged::narrow);
        merged.includeAll |= earlier.includeAll;
        merged.identifiers |= earlier.identifiers;
        merged.listed = earlier.listed;
        merged.withAttributes = earlier.withAttributes;
        return merged;
    }

    public void include(List<String> paths) {
        includes = includes == null
                ? paths
                : Lists.concat(includes, paths).stream().distinct().toList();
    }

    public void addFields(String typeName, List<String> names) {
        Map<String, List<String>> more = new LinkedHashMap<>(fields);
        more.merge(typeName, names, Lists::concat);
        fields = more;
    }

    public void narrow(String path, Narrowing narrowing) {
        Map<String, Narrowing> more = new LinkedHashMap<>(narrowings);
        more.merge(path, narrowing, Narrowing::and);
        narrowings = more;
    }

    /** Returns the page that is asked for, with what the API's settings add. */
    public Paging paging(Options options) {
        Paging asked = options.alwaysCount() ? paging.withTotal() : paging;
        return members && options.servesWhole() ? asked.orWhole(options) : asked;
    }

    /** Returns a copy whose pages go by number, unless they go by offset. */
    public Criteria withoutCursors() {
        Criteria counted = copy();
        counted.paging = paging.counted();
        return counted;
    }

    /** Returns how many tests all its filters have. */
    public int filterCount() {
        int count = Filters.size(filter);
        for (Narrowing narrowing : narrowings.values()) {
            count += narrowing.only() == null ? 0 : Filters.size(narrowing.only());
        }
        return count;
    }

    /** Returns the type where an include path ends. */
    public ResourceType typeAt(View view, String path) {
        ResourceType start = identifiers && through != null ? through.owner() : requireNonNull(type);
        List<Relationship> hops = IncludeTree.relationships(view, List.of(start), path);
        return hops.get(hops.size() - 1).target();
    }

    /** Returns the tree that starts at the primary data; for identifiers, null if those are not to be included. */
    public @Nullable IncludeTree includeTree(View view, Collection<ResourceType> primary) {
        if (identifiers && through != null) {
            return includeTreeOf(through, view);
        }
        if (identifiers || primary.isEmpty()) {
            return identifiers ? null : IncludeTree.EMPTY;
        }
        return NarrowedPaths.apply(view, primary, pathsFrom(view, primary), narrowings);
    }

    private IncludeTree pathsFrom(View view, Collection<ResourceType> primary) {
        if (includes == null && !includeAll) {
            return IncludeTree.defaults(view, primary);
        }
        List<String> paths = includes == null ? List.of() : includes;
        if (includeAll) {
            paths = Lists.concat(
                    paths,
                    primary.stream()
                            .flatMap(each -> each.family().stream())
                            .flatMap(each -> view.fields(each).stream())
                            .filter(field -> field instanceof Relationship each
                                    && view.reach().mayFollow(each, true))
                            .map(Field::name)
                            .toList());
        }
        return IncludeTree.resolve(view, primary, paths);
    }

    private @Nullable IncludeTree includeTreeOf(Relationship relationship, View view) {
        IncludeTree tree =
                IncludeTree.resolve(view, List.of(relationship.owner()), includes == null ? List.of() : includes);
        if (!Set.of(relationship.name()).containsAll(tree.children().keySet())) {
            throw QueryErrors.of(
                    "Invalid include", "On this route, each path starts with '" + relationship.name() + "'.");
        }
        if (!NarrowedPaths.apply(view, List.of(relationship.owner()), tree, narrowings)
                .narrowings()
                .isEmpty()) {
            throw QueryErrors.of(
                    "Invalid narrowing",
                    "On this route, '" + relationship.name()
                            + "' is the primary data, and only what lies below it can be narrowed.");
        }
        return tree.children().get(relationship.name());
    }
}
