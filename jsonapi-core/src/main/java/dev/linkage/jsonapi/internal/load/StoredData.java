package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.json.ResourceGuard;
import dev.linkage.jsonapi.internal.query.Criteria;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.query.Paging;
import dev.linkage.jsonapi.internal.query.QueryErrors;
import dev.linkage.jsonapi.internal.schema.Linkage;
import dev.linkage.jsonapi.internal.schema.Options;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.query.Filter;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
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
        Options options = context.options();
        boolean mayPage =
                options.wholeRelationships() == null && criteria.paging(options).style() == Paging.Style.WHOLE;
        try {
            return select(context, criteria, linkage, writer);
        } catch (JsonApiException refusal) {
            if (!mayPage || refusal.status() != 400) {
                throw refusal;
            }
            // A page is safe where there are too many members for any client to replace them.
            Criteria paged = criteria.copy();
            paged.members = false;
            paged.paging = criteria.paging.withTotal();
            return select(context, paged, linkage, loaded -> {
                Long total = loaded.page() == null ? null : loaded.page().total();
                if (total == null || total <= options.limit(Limit.RESOURCES)) {
                    throw refusal;
                }
                return writer.apply(loaded);
            });
        }
    }

    private <T> T select(
            Context context, Criteria criteria, @Nullable Linkage linkage, Function<LoadedData, T> writer) {
        ResourceType type = requireNonNull(criteria.type);
        Graph graph = new Graph(context, criteria, List.of(type), linkage);
        Relationship through = criteria.through;
        boolean many = isMany(criteria);
        PagePlan plan = many ? PagePlan.of(context.view(), criteria) : null;
        boolean selected = many && (through == null || through.isSelected());
        if (!selected && (!criteria.filter.equals(Filter.all()) || !criteria.sort.isEmpty())) {
            throw QueryErrors.of("Invalid query", "Only a stored collection can be filtered or sorted.");
        }
        Adapter adapter = (through == null ? type : through.owner()).adapter();
        BiFunction<Context, LoadedData, T> finish = (within, loaded) -> {
            graph.expand(within);
            return writer.apply(loaded);
        };
        PrimaryStatement direct = direct(context, graph, type, through, plan);
        Optional<T> result = direct == null
                ? Optional.empty()
                : Storage.read(
                        context,
                        adapter,
                        !direct.leavesNothing(),
                        within -> direct.run(within).map(loaded -> finish.apply(within, loaded)));
        return result.orElseGet(() -> Storage.read(
                context,
                adapter,
                true,
                within -> finish.apply(
                        within,
                        through == null
                                ? ofType(within, graph, type, plan).run(within).orElseThrow()
                                : related(within, graph, through, plan))));
    }

    @Override
    public boolean isMany(Criteria criteria) {
        return criteria.through == null ? id == null : criteria.through.isToMany();
    }

    @Override
    public Set<Adapter> adapters(Schema schema, Criteria criteria) {
        return criteria.type == null ? Set.of() : criteria.type.reachableAdapters();
    }

    /** Returns the statement for the primary data, if nothing has to be looked up before it. */
    private @Nullable PrimaryStatement direct(
            Context context, Graph graph, ResourceType type, @Nullable Relationship through, @Nullable PagePlan plan) {
        if (!context.scope().isEmpty()) {
            return null;
        }
        return through == null
                ? ofType(context, graph, type, plan)
                : PrimaryStatement.ofUnseenOwner(context, graph, through, requireNonNull(id), plan);
    }

    private PrimaryStatement ofType(Context context, Graph graph, ResourceType type, @Nullable PagePlan plan) {
        return plan == null
                ? PrimaryStatement.ofResource(context, graph, type, requireNonNull(id))
                : PrimaryStatement.ofPage(context, graph, plan);
    }

    private LoadedData related(Context context, Graph graph, Relationship through, @Nullable PagePlan plan) {
        Node owner = ownerOf(context, through, requireNonNull(id));
        ResourceGuard guard = new NestedResources(context);
        if (!owner.ownInstanceOf(through).isSelected() || owner.withholds(through, guard)) {
            addHeld(context, graph, through, owner.held(through, guard));
            return new LoadedData(graph, through.isToMany(), null, null);
        }
        return PrimaryStatement.ofMembers(context, graph, through, owner.key(), plan)
                .run(context)
                .orElseThrow();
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
}
