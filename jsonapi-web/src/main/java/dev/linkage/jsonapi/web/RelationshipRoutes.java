package dev.linkage.jsonapi.web;

import java.util.List;

/** The routes of one relationship: {@code /{id}/name} and {@code /{id}/relationships/name}. */
public final class RelationshipRoutes {

    private final ActionDeclarations actions = new ActionDeclarations();

    RelationshipRoutes() {}

    /** Opens exactly these actions. {@link Action#UPDATE} also lets the resource's own body set the relationship. */
    public RelationshipRoutes actions(Action... open) {
        if (List.of(open).contains(Action.REPLACE)) {
            throw new IllegalArgumentException("A relationship is replaced by UPDATE");
        }
        actions.choose(List.of(open));
        return this;
    }

    /** Opens every action. */
    public RelationshipRoutes writable() {
        actions.choose(ActionDeclarations.USUAL);
        return this;
    }

    /** Opens only the reads. */
    public RelationshipRoutes readOnly() {
        actions.choose(Action.READS);
        return this;
    }

    /** Serves an action with a handler in place of the adapter, and opens it unless the actions are chosen. */
    public RelationshipRoutes on(Action action, Handler handler) {
        actions.handle(action, handler);
        return this;
    }

    /** Wraps the handler of an action. The first wrapper is outermost. */
    public RelationshipRoutes wrap(Action action, Wrapper wrapper) {
        actions.wrap(action, wrapper);
        return this;
    }

    ActionDeclarations declared() {
        return actions;
    }
}
