package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.common.Measurement;
import dev.linkage.jsonapi.internal.query.View;
import dev.linkage.jsonapi.internal.schema.Options;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.shape.LinkBase;
import dev.linkage.jsonapi.internal.shape.ShapeCache;
import dev.linkage.jsonapi.spi.Adapter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that one view of the API is bound to.
 *
 * @param view the schema as the caller sees it
 * @param shapeCache the parts of shapes, which all views share
 * @param links where links lead
 * @param session the application's own session, to be joined
 * @param open the units of work that are under way
 * @param scope the parents that the primary resources are nested under, outermost first
 * @param precondition what the request's own resource must meet to be written
 * @param request the request that calls to the storage are counted for
 */
public record Context(
        View view,
        ShapeCache shapeCache,
        LinkBase links,
        @Nullable Object session,
        Map<Adapter, UnitOfWork> open,
        List<Parent> scope,
        @Nullable Precondition precondition,
        @Nullable Measurement request) {
    /** A resource, and its relationship that leads on. */
    public record Parent(Relationship relationship, String id) {}

    public Schema schema() {
        return view.schema();
    }

    public Options options() {
        return view.options();
    }

    public Context with(View other) {
        return new Context(other, shapeCache, links, session, open, scope, precondition, request);
    }

    public Context with(LinkBase other) {
        return new Context(view, shapeCache, other, session, open, scope, precondition, request);
    }

    public Context joining(@Nullable Object other) {
        return new Context(view, shapeCache, links, other, open, scope, precondition, request);
    }

    public Context under(List<Parent> parents) {
        return new Context(view, shapeCache, links, session, open, parents, precondition, request);
    }

    public Context requiring(@Nullable Precondition other) {
        return new Context(view, shapeCache, links, session, open, scope, other, request);
    }

    public Context during(Measurement other) {
        return new Context(view, shapeCache, links, session, open, scope, precondition, other);
    }

    /** Returns the parent that resources of a type are nested under, if any. */
    public @Nullable Parent parentOf(ResourceType type) {
        Parent last = scope.isEmpty() ? null : scope.get(scope.size() - 1);
        return last != null && last.relationship().target().root() == type.root() ? last : null;
    }

    /** Returns the unit of work that is under way on an adapter, if any. */
    public @Nullable UnitOfWork work(Adapter adapter) {
        UnitOfWork work = open.get(adapter);
        return work != null && work.isActive() ? work : null;
    }

    Context within(Adapter adapter, UnitOfWork work) {
        Map<Adapter, UnitOfWork> more = new HashMap<>(open);
        more.put(adapter, work);
        return new Context(view, shapeCache, links, session, more, scope, precondition, request);
    }
}
