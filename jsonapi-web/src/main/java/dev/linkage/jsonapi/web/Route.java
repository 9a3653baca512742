package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.web.internal.routing.Mount;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One method on one path. Immutable. */
public final class Route {

    private final RouteKey key;
    private final String method;
    private final RoutePath routePath;
    private final String path;
    private final Inherited inherited;
    private final String name;
    private final @Nullable Action action;
    private final @Nullable Handler handler;
    private final Set<String> closedRelationships;
    private final Code code;

    /** Whose code serves a route. */
    enum Code {
        GENERATED,
        /** An action, which gets its resource from the store. */
        COMMAND,
        OWN,
        /** A handler that changes nothing of its resource, whatever the method. */
        OWN_FOR_READERS
    }

    /** Without a handler, it is a write that has not been opened. */
    Route(
            String method,
            RoutePath routePath,
            Inherited inherited,
            String name,
            @Nullable Action action,
            @Nullable Handler handler,
            Set<String> closedRelationships,
            Code code) {
        this.key = new RouteKey(
                method,
                routePath,
                action != null,
                handler != null,
                !inherited.conditions().isEmpty());
        this.inherited = inherited;
        this.method = method;
        this.routePath = routePath;
        this.path = routePath.path();
        this.name = name;
        this.action = action;
        this.handler = handler == null ? null : wrapped(handler, inherited.wrappers());
        this.closedRelationships = closedRelationships;
        this.code = code;
    }

    /** Returns the method, in upper case, or {@code *} if it takes any. */
    public String method() {
        return method;
    }

    /** Returns the path below the application's root, such as {@code /api/albums/{id}}. */
    public String path() {
        return path;
    }

    /** Returns its name, which only routes of the same method and path can share, such as {@code albums.read}, {@code albums.tracks.set} or {@code users.hats.list}. */
    public String name() {
        return name;
    }

    /** Returns the standard action that it serves, unless it is an extra route. */
    public Optional<Action> action() {
        return Optional.ofNullable(action);
    }

    /** Returns the type of the resource that it is declared on. */
    public Optional<String> type() {
        return Optional.ofNullable(routePath.type());
    }

    /** Returns the relationship whose action it serves. */
    public Optional<String> relationship() {
        return Optional.ofNullable(routePath.relationship()).map(RoutePath.Link::name);
    }

    /**
     * Returns the relationships that the body of this create or update may not change.
     *
     * <p>For integrations, not for applications. A description of the routes needs it.
     */
    public Set<String> closedRelationships() {
        return closedRelationships;
    }

    /** Returns the constants of its groups and its resource. Of two with one name, the inner wins. */
    public Map<String, Object> values() {
        return inherited.values();
    }

    /**
     * Returns whether it exists for the API's {@linkplain JsonApi#as caller}, who must see each relationship that its
     * path leads through. Without a caller, it returns whether it does for every one.
     *
     * <p>For integrations, not for applications. A description of the routes needs it.
     */
    public boolean existsFor(JsonApi api) {
        return routePath.gates().stream()
                .allMatch(gate -> api.type(gate.type()).stream()
                        .flatMap(type -> type.fields().stream())
                        .anyMatch(field -> field.name().equals(gate.relationship()) && !field.needsCaller()));
    }

    /** Returns the method and the path. */
    @Override
    public String toString() {
        return method + ' ' + path();
    }

    RouteKey key() {
        return key;
    }

    List<RouteCondition> conditions() {
        return inherited.conditions();
    }

    boolean appliesTo(Request request, Routes routes) {
        return conditions().stream().allMatch(condition -> condition.holdsFor(request, routes));
    }

    List<Guard> guards() {
        return inherited.guards();
    }

    Mount mount() {
        return inherited.mount();
    }

    RoutePath routePath() {
        return routePath;
    }

    @Nullable
    Handler handler() {
        return handler;
    }

    boolean isOpen() {
        return handler != null;
    }

    /** Returns whether the application has given this very action a handler or a wrapper, which may have checks of its own. */
    boolean hasOwnCode() {
        return code != Code.GENERATED;
    }

    boolean isWrappedOrOwn() {
        return hasOwnCode() || !inherited.wrappers().isEmpty();
    }

    boolean isCommand() {
        return code == Code.COMMAND;
    }

    boolean isForReaders() {
        return code == Code.OWN_FOR_READERS;
    }

    boolean isBatch() {
        return action == null && name.equals("operations") && method.equals("POST");
    }

    /** Returns the read of its path, which need not be open. */
    Route asRead() {
        return new Route(
                "GET",
                routePath,
                inherited,
                name,
                routePath.isMember() ? Action.READ : Action.LIST,
                null,
                Set.of(),
                Code.GENERATED);
    }

    boolean is(Action other) {
        return action == other;
    }

    /** Returns whether it is an action on the resource itself. */
    boolean isOnResource() {
        return key.isOnResource();
    }

    /** Returns whether it is a standard read of many resources or identifiers. */
    boolean readsCollection() {
        RoutePath.Link link = routePath.relationship();
        return link == null ? is(Action.LIST) : link.toMany() && method.equals("GET");
    }

    boolean expectsDocument() {
        return action != null && action.writes() && !(action == Action.DELETE && isOnResource());
    }

    boolean isTransactional() {
        return key.isTransactional();
    }

    /** Returns a handler within wrappers, of which the first is outermost. */
    static Handler wrapped(Handler innermost, List<Wrapper> round) {
        Handler handler = innermost;
        for (int i = round.size() - 1; i >= 0; i--) {
            Wrapper wrapper = round.get(i);
            Handler inner = handler;
            handler = call -> wrapper.handle(call, () -> call.respond(inner.handle(call)));
        }
        return handler;
    }

    /** What a route gets from the scopes that it is declared in: their conditions, guards and wrappers, outermost first, and their constants. */
    record Inherited(
            List<RouteCondition> conditions,
            List<Guard> guards,
            List<Wrapper> wrappers,
            Map<String, Object> values,
            Mount mount) {
        static final Inherited NOTHING =
                new Inherited(List.of(), List.of(), List.of(), Map.of(), new Mount(List.of(), Set.of(), Set.of()));

        Inherited mountedAt(RoutePath path) {
            return new Inherited(
                    conditions,
                    guards,
                    wrappers,
                    values,
                    new Mount(path.segments(), Set.copyOf(guards), Set.copyOf(conditions)));
        }

        Inherited with(
                List<RouteCondition> moreConditions,
                List<Guard> moreGuards,
                List<Wrapper> moreWrappers,
                Map<String, Object> moreValues) {
            Map<String, Object> all = new LinkedHashMap<>(values);
            all.putAll(moreValues);
            return new Inherited(
                    Lists.concat(conditions, moreConditions),
                    Lists.concat(guards, moreGuards),
                    Lists.concat(wrappers, moreWrappers),
                    Collections.unmodifiableMap(all),
                    mount);
        }
    }
}
