package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;

/** Include paths, merged. It goes by names, since the resources at one level may be of several types. */
public final class IncludeTree {

    private static final String TITLE = "Invalid include";

    /** Has no paths, and gets none. */
    public static final IncludeTree EMPTY = new IncludeTree();

    private final Map<String, IncludeTree> children = new LinkedHashMap<>();

    /** By the name of a to-many, which is among the children unless it is only counted. */
    private final Map<String, Narrowing> narrowings = new LinkedHashMap<>();

    private IncludeTree() {}

    /** Checks paths, each of which must start at one of the types. */
    public static IncludeTree resolve(View view, Collection<ResourceType> types, List<String> paths) {
        if (paths.isEmpty()) {
            return EMPTY;
        }
        QueryErrors.check(view.options(), Limit.LIST_VALUES, paths.size(), "include paths");
        IncludeTree tree = new IncludeTree();
        for (String path : paths) {
            tree.add(relationships(view, types, path));
            QueryErrors.check(view.options(), Limit.TOTAL_HOPS, tree.size(), "relationships in all include paths");
        }
        return tree;
    }

    /** Returns the default includes of the types, as far as the caller may see them. */
    public static IncludeTree defaults(View view, Collection<ResourceType> types) {
        IncludeTree tree = EMPTY;
        for (ResourceType type : types) {
            for (String path : type.settings().defaultIncludes) {
                tree = tree.modifiable();
                List<Relationship> hops = relationships(view.unrestricted(), List.of(type), path);
                tree.add(hops.stream()
                        .takeWhile(hop -> view.sees(hop) && view.reach().mayFollow(hop, hops.lastIndexOf(hop) == 0))
                        .toList());
            }
        }
        return tree;
    }

    /** Checks a type's default includes when the API is built. */
    public static void checkDefaults(View unrestricted, ResourceType type) {
        resolve(unrestricted, List.of(type), type.settings().defaultIncludes);
    }

    public Map<String, IncludeTree> children() {
        return children;
    }

    public boolean isEmpty() {
        return children.isEmpty();
    }

    /** Returns the relationships at this level that are counted, but not followed. */
    public List<String> counted() {
        return narrowings.isEmpty()
                ? List.of()
                : narrowings.keySet().stream()
                        .filter(name -> !children.containsKey(name))
                        .toList();
    }

    Map<String, Narrowing> narrowings() {
        return narrowings;
    }

    IncludeTree modifiable() {
        return this == EMPTY ? new IncludeTree() : this;
    }

    /** Returns whether a relationship of this name is followed or counted at any level. */
    public boolean mentions(String name) {
        for (IncludeTree child : children.values()) {
            if (child.mentions(name)) {
                return true;
            }
        }
        return touches(name);
    }

    /** Returns whether a relationship of this name is followed or counted at this level. */
    public boolean touches(String name) {
        return children.containsKey(name) || narrowings.containsKey(name);
    }

    private void add(List<Relationship> path) {
        IncludeTree level = this;
        for (Relationship hop : path) {
            level = level.children.computeIfAbsent(hop.name(), name -> new IncludeTree());
        }
    }

    private int size() {
        int size = children.size();
        for (IncludeTree child : children.values()) {
            size += child.size();
        }
        return size;
    }

    static List<Relationship> relationships(View view, Collection<ResourceType> start, String path) {
        List<String> steps = QueryErrors.steps(path, view.options(), TITLE);
        QueryErrors.check(view.options(), Limit.PATH_HOPS, steps.size(), "relationships in one path");
        List<Relationship> hops = new ArrayList<>();
        Collection<ResourceType> types = start;
        for (String step : steps) {
            List<Relationship> meant = named(view, types, step);
            if (meant.isEmpty()) {
                throw QueryErrors.of(TITLE, view.unknown(types.iterator().next(), step, Relationship.class));
            }
            meant.forEach(each -> view.reach().follow(each, hops.isEmpty()));
            hops.add(meant.get(meant.size() - 1));
            types = new LinkedHashSet<>();
            for (Relationship each : meant) {
                types.add(each.target());
            }
        }
        return hops;
    }

    /** Returns the relationships that a name stands for, in some types and their subtypes. */
    static List<Relationship> named(View view, Collection<ResourceType> types, String name) {
        List<Relationship> meant = new ArrayList<>(1);
        for (ResourceType type : types) {
            for (ResourceType member : type.family()) {
                if (view.field(member, name) instanceof Relationship relationship) {
                    meant.add(relationship);
                }
            }
        }
        return meant;
    }
}
