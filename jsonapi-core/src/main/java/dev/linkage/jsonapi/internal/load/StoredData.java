package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.json.ResourceGuard;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.Cursors;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.query.QueryErrors;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Primary data that an adapter selects: a page, one resource, or the members of a relationship.
 *
 * @param id the id of the resource, or of the relationship's owner; null for a page of the type
 */
public record StoredData(@Nullable String id) implements PrimaryData {

    @Override
    public <T> T load(Context context, Criteria criteria, @Nullable Linkage linkage, Function<LoadedData, T> writer) {
        ResourceType type = requireNonNull(criteria.type);
        Graph graph = new Graph(context, criteria, List.of(type), linkage);
        Relationship through = criteria.through;
        boolean many = through == null ? id == null : through.isToMany();
        PagePlan plan = many ? PagePlan.of(context.view(), criteria) : null;
        boolean selected = many && (through == null || through.isSelected());
        if (!selected && (!criteria.filter.equals(Filter.all()) || !criteria.sort.isEmpty())) {
            throw QueryErrors.of("Invalid query", "Only a stored collection can be filtered or sorted.");
        }
        boolean several = through != null
                || graph.hasIncludes()
                || criteria.paging.total()
                || !context.scope().isEmpty()
                || !isOneStatement(graph, type);
        return Storage.read(context, (through == null ? type : through.owner()).adapter(), several, within -> {
            LoadedData loaded;
            if (through != null) {
                loaded = related(within, graph, through, plan);
            } else {
                loaded = plan != null
                        ? page(within, graph, plan, Finder.inScope(within, plan.select()))
                        : resource(within, graph, type);
            }
            graph.expand(within);
            return writer.apply(loaded);
        });
    }

    @Override
    public Set<Adapter> adapters(Schema schema, Criteria criteria) {
        return criteria.type == null ? Set.of() : criteria.type.reachableAdapters();
    }

    private static boolean isOneStatement(Graph graph, ResourceType type) {
        return type.family().stream()
                .map(graph.projection()::shapeOf)
                .allMatch(shape -> !shape.loadsLinkage()
                        && Arrays.stream(shape.attributes())
                                .noneMatch(value -> value.attribute().javaType().isContainerType()));
    }

    private LoadedData resource(Context context, Graph graph, ResourceType type) {
        EtagFields state = new EtagFields(context, graph.projection().asksForMore(type));
        Layout layout = graph.projection().layoutOf(type, state.fieldsOfFamily(type));
        Row row = Finder.row(context, requireNonNull(id), layout, state::withRuledKeys);
        graph.addRows(List.of(row), layout);
        return new LoadedData(graph, false, null, state.reading(type, row, layout.size()));
    }

    private LoadedData related(Context context, Graph graph, Relationship through, @Nullable PagePlan plan) {
        Node owner = ownerOf(context, through, requireNonNull(id));
        ResourceGuard guard = new NestedResources(context);
        if (!owner.ownInstanceOf(through).isSelected() || owner.withholds(through, guard)) {
            addHeld(context, graph, through, owner.held(through, guard));
            return new LoadedData(graph, through.isToMany(), null, null);
        }
        List<Object> key = List.of(owner.key());
        if (plan != null) {
            return page(context, graph, plan, plan.select().keys(through.association(), key));
        }
        Layout layout = graph.primaryLayout(through.target());
        Select member = Select.of(through.target())
                .where(context.view().rows(through.target()))
                .keys(through.association(), key);
        graph.addRows(Storage.load(context, layout.select(member).limit(1)), layout);
        return new LoadedData(graph, false, null, null);
    }

    /** Returns the ids of the visible members that the application's code gives, or null if it leaves that to the storage. */
    public static @Nullable Set<String> idsShown(Context context, Node resource, Relationship relationship) {
        Node owner = ownerOf(context.under(List.of()), relationship, resource.idText());
        ResourceGuard guard = new NestedResources(context);
        if (relationship.isSelected() && !owner.withholds(relationship, guard)) {
            return null;
        }
        Criteria identifiers = new Criteria();
        identifiers.identifiers = true;
        Graph graph = new Graph(context, identifiers, List.of(relationship.target()), null);
        addHeld(context, graph, relationship, owner.held(relationship, guard));
        return graph.primary().stream().map(Node::idText).collect(Collectors.toSet());
    }

    private static Node ownerOf(Context context, Relationship through, String ownerId) {
        boolean needsObject = through.owner().family().stream()
                .map(type -> type.relationshipOf(through.association()))
                .anyMatch(own -> own != null && own.needsObject());
        return Finder.find(context, ownerId, new Layout(through.owner(), List.of(), needsObject));
    }

    private static void addHeld(Context context, Graph graph, Relationship through, @Nullable Object held) {
        graph.addObjects(context, through.membersIn(held).toList(), member -> through.target(), graph::primaryLayout);
    }

    private static LoadedData page(Context context, Graph graph, PagePlan plan, Select select) {
        Layout layout = graph.primaryLayout(plan.type());
        List<Row> fetched = Storage.load(
                context, layout.select(select).within(context.options().limit(Limit.LOADED_BYTES)));
        List<Row> rows = plan.window().pageOf(fetched);
        graph.addRows(plan.window().inOrder(rows), layout);
        boolean cursors = plan.paging().usesCursors() && !rows.isEmpty();
        boolean hasMore = fetched.size() > rows.size();
        PageResult result = PageResult.of(
                plan,
                rows.size(),
                hasMore,
                cursors && plan.window().hasEarlier()
                        ? Cursors.ofRow(plan.sorting(), rows.get(0).values(), layout.size())
                        : null,
                cursors && hasMore
                        ? Cursors.ofRow(
                                plan.sorting(), rows.get(rows.size() - 1).values(), layout.size())
                        : null,
                plan.paging().total() ? Storage.count(context, select) : null);
        return new LoadedData(graph, true, result, null);
    }
}
