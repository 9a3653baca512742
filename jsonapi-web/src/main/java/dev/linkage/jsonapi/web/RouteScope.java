package dev.linkage.jsonapi.web;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A place to declare routes: the root, a group, or a resource. Its conditions, guards, wrappers and values apply to all that is in it, whether
 * they are given before or after.
 *
 * @param <S> the kind of scope, which each method returns
 */
public abstract sealed class RouteScope<S extends RouteScope<S>> permits RoutesBuilder, RouteGroup, ResourceRoutes {

    private final JsonApi api;
    private final List<RouteCondition> conditions = new ArrayList<>();
    private final List<Guard> guards = new ArrayList<>();
    private final List<Wrapper> wrappers = new ArrayList<>();
    private final Map<String, Object> values = new LinkedHashMap<>();
    private final Map<String, List<Consumer<ResourceRoutes>>> declaredTypes = new HashMap<>();
    private final List<Consumer<ResourceRoutes>> forStoredTypes = new ArrayList<>();
    private final List<BiConsumer<RoutePath, RouteTable>> children = new ArrayList<>();

    RouteScope(JsonApi api) {
        this.api = api;
    }

    /**
     * Adds a condition: for any other request, the routes of this scope don't exist. Conditions add up. Routes may share a method and
     * a path if their conditions differ, and the first that is declared and matches serves. If the test reads a header, name that
     * in {@code Vary}.
     */
    public final S when(Predicate<Request> test) {
        conditions.add(new RouteCondition.Custom(requireNonNull(test)));
        return self();
    }

    /** Adds the {@linkplain #when condition} that a header has a value, alone or in a comma list. Responses name it in {@code Vary}. */
    public final S whenHeader(String name, String value) {
        conditions.add(new RouteCondition.Header(name, requireNonNull(value)));
        return self();
    }

    /** Adds the {@linkplain #when condition} that the client called this host, on any port. A proxy counts where links follow it. */
    public final S whenHost(String host) {
        conditions.add(new RouteCondition.Host(requireNonNull(host)));
        return self();
    }

    /** Adds a guard. Guards add up: those of outer scopes run first, and then these in order. */
    public final S guard(Guard guard) {
        guards.add(requireNonNull(guard));
        return self();
    }

    /**
     * Wraps the handlers of all routes. Those of outer scopes are outermost, and then these in order. A batch passes through the
     * wrappers of its own route, and each of its operations through those of the route that it stands for.
     */
    public final S wrap(Wrapper wrapper) {
        wrappers.add(requireNonNull(wrapper));
        return self();
    }

    /** Attaches a constant, which guards and handlers get from {@link Call#value}. */
    public final S value(String name, Object value) {
        values.put(name, requireNonNull(value));
        return self();
    }

    /** Declares the routes of a type as they are by default. */
    public final S resource(String name) {
        return resource(name, routes -> {});
    }

    /**
     * Declares the routes of a type and of its relationships. In a resource, it nests them under that resource's id. A second call for a type
     * adds to the first, unless it has another path, conditions, or another choice of actions.
     *
     * @param name the type, in the singular or the plural. It need not be one that the API knows.
     */
    public final S resource(String name, Consumer<ResourceRoutes> configuration) {
        List<Consumer<ResourceRoutes>> all =
                declaredTypes.computeIfAbsent(ResourceDeclaration.typeOf(api, name), type -> new ArrayList<>());
        if (all.isEmpty()) {
            children.add(
                    (routePath, table) -> merged(name, all).forEach(each -> addResource(name, each, routePath, table)));
        }
        all.add(configuration);
        return self();
    }

    /**
     * Declares the routes of every type that an adapter stores. A {@link #resource} of this scope, before or after, adds
     * to this configuration for its type.
     */
    public final S storedResources(Consumer<ResourceRoutes> configuration) {
        if (forStoredTypes.isEmpty()) {
            children.add((routePath, table) -> api.types().stream()
                    .filter(type -> type.isStored() && !declaredTypes.containsKey(type.name()))
                    .forEach(type -> addResource(type.name(), routes -> {}, routePath, table)));
        }
        forStoredTypes.add(configuration);
        return self();
    }

    /** Declares a route that is named after its path and method, such as {@code invoices.pay.post}. */
    public final S route(String method, String path, Handler handler) {
        children.add((routePath, table) -> table.addExtra(routePath, null, method, path, handler, codeAt(path)));
        return self();
    }

    /**
     * Declares a route with a name. In a resource, the path starts after its id, and before the handler runs, the caller must be able
     * to see a stored resource (404), and for a write to update it (403).
     *
     * @param method such as {@code GET}, or {@code *} for any that has no route of its own there
     * @param path segments, which may have parameters: {@code {year}}, {@code {id}.json} or {@code {name}.{format}}
     */
    public final S route(String name, String method, String path, Handler handler) {
        children.add((routePath, table) -> table.addExtra(routePath, name, method, path, handler, codeAt(path)));
        return self();
    }

    /** Mounts a module under a path, which may be empty. A module may be a lambda, which makes this a plain group. Its responses link to its own routes, where it has them. */
    public final S mount(String prefix, RouteModule module) {
        return addGroup(module, routePath -> prefix);
    }

    /**
     * Mounts a module under a path that may already start with this scope's own. In a scope at {@code /api}, both
     * {@code /api/v2} and {@code /v2} lead to {@code /api/v2}.
     */
    public final S mountAt(String path, RouteModule module) {
        String whole = '/' + String.join("/", RoutePath.split(path)) + '/';
        return addGroup(
                module,
                routePath -> whole.startsWith(routePath.path() + '/')
                        ? whole.substring(routePath.path().length())
                        : path);
    }

    /** Makes a route of this scope, by its path, the {@code describedby} link of every document. */
    public final S describedBy(String path) {
        children.add((routePath, table) -> table.links().describedBy(routePath.at(path), table.mount()));
        return self();
    }

    /** Returns the API that the routes serve. */
    public final JsonApi api() {
        return api;
    }

    abstract S self();

    Route.Code codeAt(String path) {
        return Route.Code.OWN;
    }

    final boolean isConditional() {
        return !conditions.isEmpty();
    }

    final RouteTable enter(RouteTable table) {
        return table.with(outer -> outer.with(conditions, guards, wrappers, values));
    }

    final void addChildren(RoutePath routePath, RouteTable table) {
        children.forEach(child -> child.accept(routePath, table));
    }

    private S addGroup(RouteModule module, Function<RoutePath, String> prefixIn) {
        RouteGroup group = new RouteGroup(api);
        module.declare(group);
        children.add((routePath, table) -> {
            String prefix = prefixIn.apply(routePath);
            RoutePath path = routePath.at(prefix).named(RoutePath.literals(prefix));
            group.addChildren(path, group.enter(table).with(own -> own.mountedAt(path)));
        });
        return self();
    }

    /** Joins the configurations of one type that are for the same routes. */
    private List<Consumer<ResourceRoutes>> merged(String name, List<Consumer<ResourceRoutes>> configurations) {
        List<Consumer<ResourceRoutes>> merged = new ArrayList<>();
        for (Consumer<ResourceRoutes> next : configurations) {
            IntStream.range(0, merged.size())
                    .filter(i -> configured(name, next).addsTo(configured(name, merged.get(i))))
                    .findFirst()
                    .ifPresentOrElse(i -> merged.set(i, merged.get(i).andThen(next)), () -> merged.add(next));
        }
        return merged;
    }

    private ResourceRoutes configured(String name, Consumer<ResourceRoutes> configuration) {
        ResourceRoutes routes = new ResourceRoutes(api, name);
        configuration.accept(routes);
        return routes;
    }

    private void addResource(
            String name, Consumer<ResourceRoutes> configuration, RoutePath routePath, RouteTable table) {
        ResourceRoutes routes = new ResourceRoutes(api, name);
        if (api.type(routes.type()).filter(TypeDescription::isStored).isPresent()) {
            forStoredTypes.forEach(shared -> shared.accept(routes));
        }
        configuration.accept(routes);
        routes.addTo(routePath, table);
    }
}
