package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.List;

/** Finds one stored resource as its caller may: within the row rule, and under the parents that it is nested in. */
public final class Finder {

    private Finder() {}

    /** Returns the rows of a type, narrowed to the members of its parent if it is nested. */
    public static Select inScope(Context context, Select select) {
        Context.Parent parent = context.parentOf(select.type());
        return parent == null
                ? select
                : select.keys(
                        parent.relationship().association(),
                        List.of(parent(context).key()));
    }

    /** Returns the innermost parent, after checking that each lies under the one before. */
    public static Node parent(Context context) {
        List<Context.Parent> scope = context.scope();
        Context.Parent last = scope.get(scope.size() - 1);
        ResourceType type = last.relationship().owner();
        return find(context.under(scope.subList(0, scope.size() - 1)), last.id(), Layout.identifiers(type));
    }

    public static Node find(Context context, String id, Layout layout) {
        return Node.of(
                context.schema(),
                only(layout.type(), id, Storage.load(context, selecting(context, id, layout))),
                layout);
    }

    /** Locks a resource, and returns it as it is once the lock is held. */
    public static Node lock(Context context, String id, Layout layout) {
        ResourceType type = layout.type();
        Row row = only(type, id, lockOrRefuse(context, withId(layout.select(visible(context, type)), id)));
        if (context.parentOf(type) != null) {
            find(context, id, Layout.identifiers(type));
        }
        return Node.of(context.schema(), row, layout);
    }

    /** Row security may show a row and yet let nobody lock it. One that is found by the second try was only new. */
    private static List<Row> lockOrRefuse(Context context, Select select) {
        List<Row> rows = Locks.take(context, select);
        if (rows.isEmpty()
                && !Storage.load(context, select.values(select.type().key().parts(), false))
                        .isEmpty()) {
            rows = Locks.take(context, select);
            if (rows.isEmpty()) {
                throw new StorageException(StorageException.Kind.DENIED, null);
            }
        }
        return rows;
    }

    /** Returns the selection of one resource, after looking up its parents. */
    static Select selecting(Context context, String id, Layout layout) {
        return withId(inScope(context, layout.select(visible(context, layout.type()))), id);
    }

    static Select visible(Context context, ResourceType type) {
        return Select.of(type).where(context.view().rows(type));
    }

    private static Select withId(Select select, String id) {
        Object parsed = select.type().id().parse(id);
        if (parsed == null) {
            throw RequestErrors.notFound(select.type().name(), id).toException();
        }
        return select.ids(List.of(parsed));
    }

    /** Returns the row that was found for an id, or refuses with 404. */
    static Row only(ResourceType type, String id, List<Row> rows) {
        if (rows.isEmpty()) {
            throw RequestErrors.notFound(type.name(), id).toException();
        }
        return rows.get(0);
    }
}
