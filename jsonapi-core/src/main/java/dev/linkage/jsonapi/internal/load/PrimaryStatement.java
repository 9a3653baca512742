package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.query.Conditions;
import dev.linkage.jsonapi.internal.query.Cursors;
import dev.linkage.jsonapi.internal.query.PagePlan;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.query.Window;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Condition;
import dev.linkage.jsonapi.spi.Row;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The statement that selects primary data, and with it as much else as its adapter can combine: to-ones, the total and the owner. */
final class PrimaryStatement {

    private final Graph graph;
    private final Layout layout;
    private final @Nullable PagePlan plan;
    private final Joins joins;
    private final Select select;

    /** The id, if the data is one resource by itself. */
    private final @Nullable String id;

    private PrimaryStatement(
            Context context, Graph graph, Layout layout, Select rows, @Nullable PagePlan plan, @Nullable String id) {
        boolean totalled = plan != null && plan.paging().total() && Storage.combines(context, rows.totalled());
        this.graph = graph;
        this.layout = layout;
        this.plan = plan;
        this.id = id;
        this.joins = graph.joinsFor(context, layout, totalled ? rows.totalled() : rows);
        this.select = joins.select();
    }

    static PrimaryStatement ofResource(Context context, Graph graph, ResourceType type, String id) {
        EtagFields state = stateOf(context, graph, type);
        Layout layout = graph.projection().layoutOf(type, state.fieldsOfFamily(type));
        return new PrimaryStatement(
                context, graph, layout, state.withRuledKeys(Finder.selecting(context, id, layout)), null, id);
    }

    static PrimaryStatement ofPage(Context context, Graph graph, PagePlan plan) {
        Layout layout = graph.primaryLayout(plan.type());
        return new PrimaryStatement(
                context, graph, layout, Finder.inScope(context, page(context, layout, plan)), plan, null);
    }

    /** Returns the statement for the members of an owner that has been found. Without a plan, they are those of a to-one. */
    static PrimaryStatement ofMembers(
            Context context, Graph graph, Relationship through, Object ownerKey, @Nullable PagePlan plan) {
        Layout layout = graph.primaryLayout(through.target());
        return new PrimaryStatement(
                context, graph, layout, members(context, layout, through, ownerKey, plan), plan, null);
    }

    /** Returns the same for an owner that has not been looked up, or null if it must be: for its object, its subtype, or its key. */
    static @Nullable PrimaryStatement ofUnseenOwner(
            Context context, Graph graph, Relationship through, String ownerId, @Nullable PagePlan plan) {
        ResourceType type = through.owner();
        Object key = type.isLeaf() && type.isKeyTheId() && !through.needsObject()
                ? type.id().parse(ownerId)
                : null;
        if (key == null) {
            return null;
        }
        Layout layout = graph.primaryLayout(through.target());
        Select rows = members(context, layout, through, key, plan)
                .requiring(Finder.visible(context, type).keys(null, List.of(key)));
        return Storage.combines(context, rows) ? new PrimaryStatement(context, graph, layout, rows, plan, null) : null;
    }

    private static Select members(
            Context context, Layout layout, Relationship through, Object ownerKey, @Nullable PagePlan plan) {
        Select rows = plan == null
                ? layout.select(Finder.visible(context, through.target())).limit(1)
                : page(context, layout, plan);
        return rows.keys(through.association(), List.of(ownerKey));
    }

    private static Select page(Context context, Layout layout, PagePlan plan) {
        return layout.select(plan.select()).within(context.options().limit(Limit.LOADED_BYTES));
    }

    private static EtagFields stateOf(Context context, Graph graph, ResourceType type) {
        return new EtagFields(context, graph.projection().asksForMore(type));
    }

    /** Returns whether its rows are all that the document needs, so that they need no snapshot. */
    boolean leavesNothing() {
        return joins.leaveNothing() && (plan == null || !plan.paging().total() || select.withTotal());
    }

    /** Adds the rows to the graph. It is empty, and has added none, if the owner has to be looked up after all. */
    Optional<LoadedData> run(Context context) {
        List<Row> rows = Storage.load(context, select);
        if (rows.isEmpty()
                && select.requiredOwner() instanceof Select owner
                && !isThereWithoutMembers(context, owner)) {
            return Optional.empty();
        }
        if (plan != null) {
            return Optional.of(page(context, plan, rows));
        }
        if (id == null) {
            graph.addRows(rows, layout, joins);
            return Optional.of(new LoadedData(graph, false, null, null));
        }
        ResourceType type = layout.type();
        Row row = Finder.only(type, id, rows);
        graph.addRows(List.of(row), layout, joins);
        return Optional.of(new LoadedData(
                graph, false, null, stateOf(context, graph, type).reading(type, row, select.orderSlot())));
    }

    /** The owner and its members may have come since the first statement, so the second must make the answer true by itself. */
    private boolean isThereWithoutMembers(Context context, Select owner) {
        Condition empty = plan != null && plan.window().hasEarlier()
                ? Condition.ALWAYS
                : Conditions.not(Conditions.exists(requireNonNull(select.association()), select.condition()));
        return !Storage.load(context, owner.where(empty)).isEmpty();
    }

    private LoadedData page(Context context, PagePlan page, List<Row> fetched) {
        Window window = page.window();
        List<Row> rows = window.pageOf(fetched);
        graph.addRows(window.inOrder(rows), layout, joins);
        boolean cursors = page.paging().usesCursors() && !rows.isEmpty();
        boolean hasMore = fetched.size() > rows.size();
        PageResult result = PageResult.of(
                page,
                rows.size(),
                hasMore,
                cursors && window.hasEarlier() ? cursorOf(page, rows.get(0)) : null,
                cursors && hasMore ? cursorOf(page, rows.get(rows.size() - 1)) : null,
                page.paging().total() ? total(context, window, fetched) : null);
        return new LoadedData(graph, true, result, null);
    }

    private @Nullable String cursorOf(PagePlan page, Row row) {
        return Cursors.ofRow(page.sorting(), row.values(), select.orderSlot());
    }

    private long total(Context context, Window window, List<Row> fetched) {
        if (select.withTotal() && !fetched.isEmpty()) {
            return (Long) requireNonNull(fetched.get(0).values()[select.orderSlot() - 1]);
        }
        return select.withTotal() && !window.hasEarlier() ? 0 : Storage.count(context, select);
    }
}
