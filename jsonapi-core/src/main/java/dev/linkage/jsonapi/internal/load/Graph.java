package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Fieldsets;
import dev.linkage.jsonapi.internal.query.IncludeTree;
import dev.linkage.jsonapi.internal.query.MemberPlan;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.internal.shape.Projection;
import dev.linkage.jsonapi.internal.shape.RelationshipShape;
import dev.linkage.jsonapi.internal.shape.ResourceShape;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** All resources of one document, each once, with the linkage that will be written. For one thread. */
public final class Graph {

    private final Context context;
    private final Projection projection;
    private final @Nullable IncludeTree includes;
    private final boolean identifiers;
    private final NodeIndex index;
    private final ArrayList<Node> primary = new ArrayList<>();
    private final List<Node> included = new ArrayList<>();
    private final Map<ResourceType, Layout> identifierLayouts = new HashMap<>();
    private final LinkageMeta meta = new LinkageMeta();
    private int hops;
    private boolean hasObjects;

    /**
     * Checks what is asked for, and creates an empty graph.
     *
     * @param types the types that the primary data has, or would have
     * @param linkage the document's own policy, if it has one
     */
    public Graph(Context context, Criteria criteria, Collection<ResourceType> types, @Nullable Linkage linkage) {
        View view = context.view();
        this.context = context;
        this.identifiers = criteria.identifiers;
        this.includes = criteria.includeTree(view, types);
        this.index = new NodeIndex(context.schema());
        this.projection = new Projection(
                view,
                context.shapeCache(),
                Fieldsets.resolve(view, types, criteria.fields),
                includes == null ? IncludeTree.EMPTY : includes,
                linkage,
                listed(view, types, criteria.listed),
                listed(view, types, criteria.withAttributes.isEmpty() ? null : criteria.withAttributes));
    }

    public Projection projection() {
        return projection;
    }

    public List<Node> primary() {
        return primary;
    }

    public List<Node> included() {
        return included;
    }

    public LinkageMeta meta() {
        return meta;
    }

    /** Returns whether any resource can be included, by request or by default. */
    public boolean hasIncludes() {
        return includes != null && (identifiers || !includes.isEmpty());
    }

    /** Returns what to select for primary data. */
    Layout primaryLayout(ResourceType type) {
        return includes == null ? identifierLayout(type) : projection.layoutOf(type);
    }

    /** Returns the joins for a selection of primary data. */
    Joins joinsFor(Context within, Layout layout, Select select) {
        return new Joins(within, projection, layout, select, includes == null ? IncludeTree.EMPTY : includes);
    }

    /** Adds primary data. Its members come second, since one may be among it, with more values. */
    void addRows(List<Row> rows, Layout layout, Joins joins) {
        Node[] nodes = new Node[rows.size()];
        for (int i = 0; i < nodes.length; i++) {
            nodes[i] = index.add(rows.get(i), layout);
            addPrimary(nodes[i]);
        }
        for (int i = 0; i < nodes.length; i++) {
            joins.link(nodes[i], rows.get(i), index);
        }
    }

    /** Adds the application's objects, but for those that the caller may not see. */
    void addObjects(
            Context within,
            List<?> objects,
            Function<Object, ResourceType> typeOf,
            Function<ResourceType, Layout> layouts) {
        hasObjects = true;
        ObjectResolver resolver = new ObjectResolver(within, index, layouts);
        List<@Nullable Object> waiting = new ArrayList<>();
        primary.ensureCapacity(objects.size());
        ResourceType type = null;
        for (Object object : objects) {
            if (type == null) {
                type = typeOf.apply(object);
                index.of(type).expect(objects.size());
            } else if (!type.isClassOf(object)) {
                type = typeOf.apply(object);
            }
            Object ticket = resolver.offer(type, object);
            // Once one object has to wait for its row, those after it wait too, to keep their order.
            if (waiting.isEmpty() && ticket instanceof Node node) {
                addPrimary(node);
            } else {
                waiting.add(ticket);
            }
        }
        resolver.complete();
        for (Object ticket : waiting) {
            addPrimary(ObjectResolver.nodeOf(ticket));
        }
    }

    /** Follows the includes from the primary data, and then loads whatever other linkage is to be written. */
    void expand(Context within) {
        if (includes == null) {
            return;
        }
        List<Node> roots = primary;
        if (identifiers) {
            roots = primary.stream().filter(node -> !node.isBare()).toList();
            included.addAll(roots);
        }
        follow(within, roots, includes);
        if (index.anyType(type -> projection.shapeOf(type).loadsLinkage())) {
            // Whole resources go first: once a resource is known by its identifier alone, it is not loaded again.
            loadLinkage(within, true);
            loadLinkage(within, false);
        }
    }

    private void addPrimary(@Nullable Node node) {
        if (node != null && node.place()) {
            primary.add(node);
        }
    }

    private void follow(Context within, List<Node> nodes, IncludeTree tree) {
        tree.children().forEach((name, below) -> {
            List<Node> reached = new ArrayList<>();
            int hop = ++hops;
            for (Owners owners : ownersOf(nodes, name)) {
                resolve(within, owners, tree, below);
                for (Node owner : owners.nodes) {
                    Object members = owner.members(owners.relationship);
                    if (members instanceof Node member) {
                        reach(member, hop, reached);
                    } else {
                        for (Node member : (Node[]) requireNonNull(members)) {
                            reach(member, hop, reached);
                        }
                    }
                }
            }
            follow(within, reached, below);
        });
        for (String name : tree.counted()) {
            ownersOf(nodes, name).forEach(owners -> resolve(within, owners, tree, null));
        }
    }

    /** Resolves a relationship at one level of the tree. With nothing {@code below}, it is only counted. */
    private void resolve(Context within, Owners owners, IncludeTree level, @Nullable IncludeTree below) {
        Relationship relationship = owners.relationship;
        HopLoader loader = new HopLoader(
                within,
                index,
                relationship,
                projection::layoutOf,
                joiner(within, below == null ? IncludeTree.EMPTY : below));
        MemberPlan plan = MemberPlan.of(within.view(), level, relationship);
        if (plan.equals(MemberPlan.WHOLE)) {
            loader.resolve(owners.nodes);
            return;
        }
        NarrowedHop hop = new NarrowedHop(within, relationship, plan, meta);
        if (below != null) {
            hop.resolve(owners.nodes, loader);
        } else if (plan.only() != null) {
            hop.resolve(
                    writing(
                            owners,
                            (link, node) ->
                                    link.source() != RelationshipShape.Source.NONE && link.appliesTo(node.source())),
                    loader);
        }
        if (plan.total()) {
            hop.count(
                    writing(owners, (link, node) -> true),
                    new HopLoader(
                            within,
                            new NodeIndex(within.schema()),
                            relationship,
                            this::identifierLayout,
                            joiner(within, IncludeTree.EMPTY)));
        }
    }

    /** Returns the owners that have their relationship written, in a way that passes a test. */
    private List<Node> writing(Owners owners, BiPredicate<RelationshipShape, Node> test) {
        return owners.nodes.stream()
                .filter(node -> {
                    RelationshipShape link = projection.linkOf(node.type(), owners.relationship.name());
                    return link != null && test.test(link, node);
                })
                .toList();
    }

    /** The application's objects may hold the members already, and with changes, so a document of those joins none. */
    private BiFunction<Layout, Select, Joins> joiner(Context within, IncludeTree below) {
        return (layout, select) ->
                new Joins(within, projection, layout, select, hasObjects ? IncludeTree.EMPTY : below);
    }

    private void reach(Node member, int hop, List<Node> reached) {
        if (member.reach(hop) && !member.isBare()) {
            reached.add(member);
            if (member.place()) {
                included.add(member);
            }
        }
    }

    /** Groups the nodes that have a relationship of this name by what it is, so that subtypes share a statement. */
    private Collection<Owners> ownersOf(List<Node> nodes, String name) {
        Map<Association, Owners> groups = new LinkedHashMap<>();
        ResourceType lastType = null;
        Owners group = null;
        for (Node node : nodes) {
            if (node.type() != lastType) {
                lastType = node.type();
                group = context.view().field(lastType, name) instanceof Relationship relationship
                        ? groups.computeIfAbsent(
                                relationship.association(), any -> new Owners(relationship, new ArrayList<>()))
                        : null;
            }
            if (group != null) {
                group.nodes.add(node);
            }
        }
        return groups.values();
    }

    private void loadLinkage(Context within, boolean whole) {
        Map<Association, Owners> groups = new LinkedHashMap<>();
        for (List<Node> nodes : identifiers ? List.of(included) : List.of(primary, included)) {
            ResourceType needsNothing = null;
            for (Node node : nodes) {
                if (node.type() == needsNothing) {
                    continue;
                }
                ResourceShape shape = projection.shapeOf(node.type());
                needsNothing = shape.loadsLinkage() ? null : node.type();
                for (RelationshipShape link : shape.relationships()) {
                    Relationship relationship = link.relationship();
                    if (link.source() == RelationshipShape.Source.LOADED
                            && link.withAttributes() == whole
                            && link.appliesTo(node.source())) {
                        groups.computeIfAbsent(
                                        relationship.association(), any -> new Owners(relationship, new ArrayList<>()))
                                .nodes
                                .add(node);
                    }
                }
            }
        }
        for (Owners owners : groups.values()) {
            new HopLoader(
                            within,
                            index,
                            owners.relationship,
                            whole ? projection::layoutOf : this::identifierLayout,
                            joiner(within, IncludeTree.EMPTY))
                    .resolve(owners.nodes);
        }
    }

    private Layout identifierLayout(ResourceType type) {
        return identifierLayouts.computeIfAbsent(type, Layout::identifiers);
    }

    private static Map<ResourceType, Set<String>> listed(
            View view, Collection<ResourceType> types, @Nullable List<String> names) {
        if (names == null || types.isEmpty()) {
            return Map.of();
        }
        IncludeTree tree = IncludeTree.resolve(view, types, names);
        if (!tree.children().values().stream().allMatch(IncludeTree::isEmpty)) {
            throw new IllegalArgumentException("Only direct relationships can be listed, not paths: " + names);
        }
        return types.stream()
                .collect(Collectors.toMap(type -> type, type -> tree.children().keySet()));
    }

    private record Owners(Relationship relationship, List<Node> nodes) {}
}
