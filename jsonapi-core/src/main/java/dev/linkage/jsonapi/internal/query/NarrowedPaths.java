package dev.linkage.jsonapi.internal.query;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts the narrowings of a query at their places in its include tree, and refuses those that can't be answered. */
final class NarrowedPaths {
    private static final String TITLE = "Invalid narrowing";

    private final View view;
    private final Collection<ResourceType> types;
    private final IncludeTree tree;

    /** A relationship, whichever subtype has it. */
    private record Link(ResourceType root, String name) {}

    /** One place where a tree includes or counts a relationship. */
    private record Crossing(boolean included, @Nullable Narrowing narrowing) {}

    private NarrowedPaths(View view, Collection<ResourceType> types, IncludeTree tree) {
        this.view = view;
        this.types = types;
        this.tree = tree;
    }

    /** Returns a tree that starts at some types, with narrowings by their paths. */
    static IncludeTree apply(
            View view, Collection<ResourceType> types, IncludeTree tree, Map<String, Narrowing> narrowings) {
        if (narrowings.isEmpty()) {
            return tree;
        }
        QueryErrors.check(view.options(), Limit.TOTAL_HOPS, narrowings.size(), "narrowed or counted relationships");
        NarrowedPaths paths = new NarrowedPaths(view, types, tree.modifiable());
        narrowings.forEach(paths::place);
        Map<Link, List<Crossing>> crossings = new LinkedHashMap<>();
        paths.check(types, paths.tree, crossings);
        crossings.forEach(NarrowedPaths::checkOneLinkage);
        return paths.tree;
    }

    private void place(String path, Narrowing narrowing) {
        List<Relationship> hops = IncludeTree.relationships(view, types, path);
        IncludeTree level = tree;
        for (Relationship hop : hops.subList(0, hops.size() - 1)) {
            level = level.children().get(hop.name());
            if (level == null) {
                throw QueryErrors.of(
                        TITLE,
                        "The path " + Names.quote(path) + " leads through '" + hop.name()
                                + "', which is not included.");
            }
        }
        level.narrowings().merge(hops.get(hops.size() - 1).name(), narrowing, Narrowing::and);
    }

    private void check(Collection<ResourceType> owners, IncludeTree level, Map<Link, List<Crossing>> crossings) {
        Set<String> names = new LinkedHashSet<>(level.children().keySet());
        names.addAll(level.narrowings().keySet());
        for (String name : names) {
            List<Relationship> meant = IncludeTree.named(view, owners, name);
            IncludeTree below = level.children().get(name);
            Narrowing narrowing = level.narrowings().get(name);
            if (narrowing != null) {
                meant.forEach(relationship -> check(level, relationship, narrowing));
            }
            meant.stream()
                    .map(relationship -> new Link(relationship.owner().root(), name))
                    .distinct()
                    .forEach(link -> crossings
                            .computeIfAbsent(link, any -> new ArrayList<>())
                            .add(new Crossing(below != null, narrowing)));
            if (below != null) {
                check(meant.stream().map(Relationship::target).distinct().toList(), below, crossings);
            }
        }
    }

    private void check(IncludeTree level, Relationship relationship, Narrowing narrowing) {
        if (!relationship.isToMany()) {
            throw QueryErrors.of(
                    TITLE, "'" + relationship.name() + "' is a to-one, and only a to-many can be narrowed or counted.");
        }
        if (!level.children().containsKey(relationship.name()) && !narrowing.onlyCounts()) {
            throw QueryErrors.of(
                    TITLE,
                    "'" + relationship.name()
                            + "' is not included. Include it, or ask only for its total, with or without a filter.");
        }
        MemberPlan.of(view, level, relationship);
    }

    /** Counts that have no filters agree wherever they are asked for. */
    private static void checkOneLinkage(Link link, List<Crossing> crossings) {
        List<Narrowing> asked = crossings.stream()
                .map(Crossing::narrowing)
                .filter(Objects::nonNull)
                .toList();
        boolean filtered = asked.stream().anyMatch(narrowing -> narrowing.only() != null);
        if (!asked.isEmpty()
                && crossings.stream().filter(each -> filtered || each.included).count() > 1) {
            throw QueryErrors.of(
                    TITLE,
                    "The paths cross '" + link.name + "' of '" + link.root.name()
                            + "' more than once. A resource has one linkage for it, so it can't be narrowed.");
        }
    }
}
