package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.internal.common.Gate;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import dev.linkage.jsonapi.web.internal.routing.Router;
import dev.linkage.jsonapi.write.Verb;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which other routes the client of one request could call, by their conditions, their guards and what the server puts
 * before them. Where a type is declared in several places, it is enough to pass one. Whatever fails counts as a refusal.
 */
final class RouteGate implements Gate {
    private static final System.Logger LOG = System.getLogger(Routes.class.getName());

    /** Stands in a path for an id that is not known, and so for any. */
    private static final String ANY_ID = "0";

    private final Exchange exchange;
    private final Request request;
    private final Supplier<JsonApi> api;
    private final @Nullable Call origin;
    private final Map<List<Object>, Boolean> passed = new ConcurrentHashMap<>();

    /**
     * @param api what the guards get, which is in the request's transaction once that has begun
     * @param origin the request's own call, if a route serves it
     */
    RouteGate(Exchange exchange, Request request, Supplier<JsonApi> api, @Nullable Call origin) {
        this.exchange = exchange;
        this.request = request;
        this.api = api;
        this.origin = origin;
    }

    @Override
    public boolean serves(List<String> type) {
        return !entrances(type, null).isEmpty();
    }

    @Override
    public boolean admitsRead(List<String> type) {
        return entrances(type, null).stream()
                .anyMatch(entrance -> entrance.reads().stream().allMatch(route -> passes(route, ANY_ID)));
    }

    @Override
    public boolean admitsRead(List<String> type, String relationship, boolean ofPrimary) {
        // On a relationship's route, the primary data are others than the resource in the path.
        String id = ofPrimary
                        && origin != null
                        && (origin.route().relationship().isEmpty()
                                || origin.route().is(Action.READ))
                ? ownId(type)
                : ANY_ID;
        List<Entrances.Entrance> entrances = entrances(type, relationship);
        return entrances.isEmpty()
                || entrances.stream()
                        .anyMatch(entrance -> entrance.open(Action.READS).allMatch(route -> passes(route, id)));
    }

    @Override
    public boolean isOpen(List<String> type, Verb verb) {
        return entrances(type, null).stream()
                .anyMatch(entrance -> writes(entrance, verb).findAny().isPresent());
    }

    @Override
    public boolean admitsWrite(List<String> type, Verb verb, List<String> ids) {
        return entrances(type, null).stream()
                .flatMap(entrance -> writes(entrance, verb))
                .anyMatch(route -> !route.hasOwnCode() && ids.stream().allMatch(id -> passes(route, id)));
    }

    /** A guard may decide by the id. */
    @Override
    public boolean admitsEveryWrite(List<String> type, Verb verb) {
        return entrances(type, null).stream()
                .flatMap(entrance -> writes(entrance, verb))
                .anyMatch(route -> !route.hasOwnCode() && route.guards().isEmpty() && passes(route, ANY_ID));
    }

    @Override
    public boolean admitsRelinking(List<String> type, String relationship, List<String> owners, Set<Verb> verbs) {
        // To add or to remove on the relationship's own route stands for nothing else.
        if (origin != null
                && origin.route().relationship().equals(Optional.of(relationship))
                && owners.equals(List.of(ownId(type)))
                && !origin.route().is(Action.UPDATE)) {
            return true;
        }
        Set<Action> actions = verbs.stream().map(RouteGate::actionOf).collect(Collectors.toSet());
        List<Entrances.Entrance> entrances = entrances(type, relationship);
        return entrances.isEmpty()
                || entrances.stream()
                        .anyMatch(entrance -> entrance.open(actions)
                                .allMatch(route -> owners.isEmpty()
                                        ? passes(route, ANY_ID)
                                        : owners.stream()
                                                .allMatch(id -> isOrigin(route, id)
                                                        || (!route.hasOwnCode() && passes(route, id)))));
    }

    /** Returns whether the client could call a route, for any resource. */
    boolean passes(Route route) {
        return passes(route, ANY_ID);
    }

    private boolean passes(Route route, String id) {
        if (isOrigin(route, id)
                || (route.guards().isEmpty() && route.conditions().isEmpty() && !request.isProtected())) {
            return true;
        }
        List<Object> key = List.of(route, id);
        Boolean known = passed.get(key);
        if (known == null) {
            known = ask(route, new Router.Match(route.key(), argumentsFor(route, id)));
            passed.put(key, known);
        }
        return known;
    }

    private boolean ask(Route route, Router.Match match) {
        return Notices.collecting(exchange.routes().failures()::entry, notices -> {
            try {
                String method = route.method().equals(RouteKey.ANY) ? "GET" : route.method();
                Request other = request.derive(method, match.path(), new byte[0]);
                if (!route.appliesTo(other, exchange.routes())) {
                    return false;
                }
                request.authorize(method, match.path());
                if (!route.guards().isEmpty()) {
                    Exchange.passGuards(Call.forGuards(exchange, other, route, match, api.get()), notices);
                }
                return true;
            } catch (RuntimeException refusal) {
                LOG.log(System.Logger.Level.DEBUG, () -> "A request may not reach " + route, refusal);
                return false;
            }
        });
    }

    /** The parameters that the request's own path has too, such as a tenant, keep their values. */
    private List<String> argumentsFor(Route route, String id) {
        RoutePath.Resource resource = route.routePath().resource();
        return route.routePath().parameters().stream()
                .map(name -> resource != null && name.equals(resource.idParameter())
                        ? id
                        : origin == null || name.equals("id")
                                ? ANY_ID
                                : origin.findParameter(name).orElse(ANY_ID))
                .toList();
    }

    private boolean isOrigin(Route route, String id) {
        return origin != null
                && origin.route() == route
                && (!route.routePath().isMember() || origin.id().equals(id));
    }

    private String ownId(List<String> type) {
        return origin != null
                        && origin.route().routePath().isMember()
                        && origin.route().type().filter(type::contains).isPresent()
                ? origin.id()
                : ANY_ID;
    }

    private List<Entrances.Entrance> entrances(List<String> type, @Nullable String relationship) {
        return exchange.routes().entrances().of(type, relationship);
    }

    private static Stream<Route> writes(Entrances.Entrance entrance, Verb verb) {
        return entrance.open(verb == Verb.UPDATE ? Set.of(Action.UPDATE, Action.REPLACE) : Set.of(actionOf(verb)));
    }

    private static Action actionOf(Verb verb) {
        return switch (verb) {
            case CREATE -> Action.CREATE;
            case UPDATE -> Action.UPDATE;
            case DELETE -> Action.DELETE;
        };
    }
}
