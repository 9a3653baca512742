package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.BodyReader;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The routes of one type. For a type that an adapter stores, the reads are open and served, and writes are 403 until they
 * are opened. For any other, all actions are declared, and each is 501 until it has a handler.
 */
public final class ResourceRoutes extends RouteScope<ResourceRoutes> {

    private final ResourceDeclaration declaration;

    ResourceRoutes(JsonApi api, String name) {
        super(api);
        this.declaration = new ResourceDeclaration(api, name);
    }

    /** Returns the type's name on the wire. */
    public String type() {
        return declaration.type;
    }

    /** Sets the path of the collection in place of the type's own. Links follow it. */
    public ResourceRoutes path(String path) {
        declaration.path = path;
        return this;
    }

    /** Names the id in nested paths. By default that is the singular name and {@code -id}. */
    public ResourceRoutes idName(String name) {
        declaration.idName = name;
        return this;
    }

    /** For a stored type nested in another, names the parent's to-many, where more than one leads to it. */
    public ResourceRoutes via(String relationship) {
        declaration.via = relationship;
        return this;
    }

    /**
     * Opens exactly these actions. With neither {@code LIST} nor {@code CREATE} there is no collection route, and with
     * none of the others no id route. A stored type's relationships stay read-only until each is opened.
     */
    public ResourceRoutes actions(Action... open) {
        declaration.actions.choose(List.of(open));
        return this;
    }

    /** Opens every action but {@link Action#REPLACE}, for the resource and for its relationships. */
    public ResourceRoutes writable() {
        declaration.actions.choose(ActionDeclarations.USUAL);
        declaration.relationshipDefault = ActionDeclarations.USUAL;
        return this;
    }

    /** Opens only the reads, for the resource and for its relationships. */
    public ResourceRoutes readOnly() {
        declaration.actions.choose(Action.READS);
        declaration.relationshipDefault = Action.READS;
        return this;
    }

    /** Serves an action with a handler in place of the adapter, and opens it unless the actions are chosen. */
    public ResourceRoutes on(Action action, Handler handler) {
        declaration.actions.handle(action, handler);
        return this;
    }

    /**
     * Serves actions with the public methods of an object that are named after them, such as {@code list(Call)} and
     * {@code create(Call)}.
     *
     * @throws IllegalArgumentException if it has no such method
     */
    public ResourceRoutes controller(Object controller) {
        ControllerMethods.handlersOf(controller).forEach(declaration.actions::offer);
        return this;
    }

    /**
     * Declares an action on a stored resource, at {@code POST /{id}/name}. It answers with the resource as it then is, with the request's
     * includes, or with 204 if the caller can't see it any more.
     *
     * <pre>{@code
     * orders.action("cancel", Order.class, (order, call) -> shop.cancel(order))
     * }</pre>
     *
     * @param resource the class of the entity or record
     */
    public <T> ResourceRoutes action(String name, Class<T> resource, Command<T> command) {
        return action(
                name, resource, CommandHandler.NoArguments.class, (entity, none, call) -> command.run(entity, call));
    }

    /** Declares an {@linkplain #action(String, Class, Command) action} whose body is {@linkplain BodyReader#plain plain JSON} of a class. */
    public <T, B> ResourceRoutes action(String name, Class<T> resource, Class<B> body, Command.WithBody<T, B> command) {
        declaration.commands.add(Map.entry(name, new CommandHandler<>(resource, body, command)));
        return this;
    }

    /**
     * Lets whoever sees a resource call its {@linkplain #route routes} at these paths, such as {@code like}. Otherwise a method that
     * writes needs the right to update it.
     */
    public ResourceRoutes openToReaders(String... paths) {
        declaration.forReaders.addAll(List.of(paths));
        return this;
    }

    /** Wraps the handler of an action. The first wrapper is outermost. */
    public ResourceRoutes wrap(Action action, Wrapper wrapper) {
        declaration.actions.wrap(action, wrapper);
        return this;
    }

    /**
     * Gives routes to exactly these relationships, and to any that are {@linkplain #relationship configured}. By default
     * all of the type's have them. One that the API does not know is a to-many if its name is plural.
     */
    public ResourceRoutes relationships(String... names) {
        declaration.allRelationships = false;
        for (String name : names) {
            relationship(name, routes -> {});
        }
        return this;
    }

    /** Configures the routes of one relationship. */
    public ResourceRoutes relationship(String name, Consumer<RelationshipRoutes> configuration) {
        configuration.accept(declaration.relationships.computeIfAbsent(
                declaration.relationshipOf(name), any -> new RelationshipRoutes()));
        return this;
    }

    /** Declares an extra route on the collection, such as {@code GET /posts/recent}. */
    public ResourceRoutes collectionRoute(String method, String path, Handler handler) {
        declaration.collectionRoutes.add((routePath, table) -> table.addExtra(routePath, null, method, path, handler));
        return this;
    }

    @Override
    ResourceRoutes self() {
        return this;
    }

    @Override
    Route.Code codeAt(String path) {
        return declaration.forReaders.contains(path) ? Route.Code.OWN_FOR_READERS : Route.Code.OWN;
    }

    /** Returns whether it can be read as more settings for an earlier declaration, and not as other routes of the same type. */
    boolean addsTo(ResourceRoutes earlier) {
        return !isConditional()
                && !earlier.isConditional()
                && declaration.path.equals(earlier.declaration.path)
                && declaration.actions.agreesWith(earlier.declaration.actions);
    }

    void addTo(RoutePath outer, RouteTable table) {
        RouteTable own = enter(table);
        declaration.addTo(outer, own, member -> addChildren(member, own));
    }
}
