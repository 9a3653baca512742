package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.web.internal.routing.LinkTargets;
import dev.linkage.jsonapi.web.internal.routing.Mount;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import dev.linkage.jsonapi.web.internal.routing.Segment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Collects routes while they are built, and every mistake in them. */
final class RouteTable {

    private static final Pattern METHOD = Pattern.compile("[A-Za-z-]+|\\*");

    private final List<Route> routes;
    private final LinkTargets links;
    private final List<String> problems;
    private final Route.Inherited inherited;
    private final boolean storageAbsent;

    RouteTable(boolean storageAbsent) {
        this(new ArrayList<>(), new LinkTargets(), new ArrayList<>(), Route.Inherited.NOTHING, storageAbsent);
    }

    private RouteTable(
            List<Route> routes,
            LinkTargets links,
            List<String> problems,
            Route.Inherited inherited,
            boolean storageAbsent) {
        this.storageAbsent = storageAbsent;
        this.routes = routes;
        this.links = links;
        this.problems = problems;
        this.inherited = inherited;
    }

    /** Returns a view of this table whose new routes get more from their scope. */
    RouteTable with(UnaryOperator<Route.Inherited> more) {
        return new RouteTable(routes, links, problems, more.apply(inherited), storageAbsent);
    }

    boolean isStorageAbsent() {
        return storageAbsent;
    }

    Mount mount() {
        return inherited.mount();
    }

    LinkTargets links() {
        return links;
    }

    /** Adds the actions of one path. A path with none open does not exist; on one that does, a closed write is 403. */
    void addActions(
            RoutePath routePath,
            List<Action> possible,
            Set<Action> open,
            ActionDeclarations actions,
            Set<String> closedRelationships) {
        if (possible.stream().noneMatch(open::contains)) {
            return;
        }
        for (Action action : possible) {
            boolean isOpen = open.contains(action);
            if (isOpen || (action.writes() && action != Action.REPLACE)) {
                Handler handler = isOpen ? actions.handlerOf(action, routePath.isStored()) : null;
                routes.add(new Route(
                        action.method(),
                        routePath,
                        inherited,
                        routePath.name(nameOf(action, routePath)),
                        action,
                        handler,
                        closedRelationships,
                        handler == StoreHandler.INSTANCE ? Route.Code.GENERATED : Route.Code.OWN));
            }
        }
    }

    void addExtra(RoutePath routePath, @Nullable String name, String method, String path, Handler handler) {
        addExtra(routePath, name, method, path, handler, Route.Code.OWN);
    }

    void addExtra(
            RoutePath routePath, @Nullable String name, String method, String path, Handler handler, Route.Code code) {
        if (!METHOD.matcher(method).matches()) {
            problem("'" + method + "' is no HTTP method.");
        }
        String usual = routePath
                .named(RoutePath.literals(path))
                .name(method.equals(RouteKey.ANY) ? "any" : method.toLowerCase(Locale.ROOT));

        routes.add(new Route(
                method.toUpperCase(Locale.ROOT),
                routePath.at(path),
                inherited,
                name != null ? name : usual,
                null,
                handler,
                Set.of(),
                code));
    }

    /** Adds the route of atomic operations, if there is a stored type. It is open if it may be, and a write to one is. */
    void addBatch(RoutePath routePath, boolean enabled) {
        List<Route> stored = routes.stream()
                .filter(route -> route.routePath().isStored() && route.action().isPresent())
                .toList();
        if (stored.stream()
                .anyMatch(route -> route.isOpen()
                        && route.is(Action.CREATE)
                        && route.routePath().pattern().equals(routePath.pattern()))) {
            if (enabled) {
                System.getLogger(Routes.class.getName())
                        .log(
                                System.Logger.Level.WARNING,
                                "Atomic operations are not served, since a type has the path " + routePath.path()
                                        + ". Give them another with operationsPath(...).");
            }
        } else if (!stored.isEmpty()) {
            boolean open = enabled && stored.stream().anyMatch(route -> route.isOpen() && route.isTransactional());
            routes.add(new Route(
                    "POST",
                    routePath,
                    inherited,
                    "operations",
                    null,
                    open ? BatchHandler::handle : null,
                    Set.of(),
                    Route.Code.GENERATED));
        }
    }

    void problem(String message) {
        problems.add(message);
    }

    boolean hasNested(RoutePath routePath) {
        return routes.stream()
                .anyMatch(route -> route.is(Action.LIST)
                        && route.isOnResource()
                        && route.routePath().pattern().equals(routePath.pattern()));
    }

    List<Route> routes() {
        return routes;
    }

    /** Throws if anything is wrong. An extra route may take the place of a write that is closed. */
    void check() {
        Map<String, List<Route>> byTarget = new HashMap<>();
        Map<String, Route> byName = new HashMap<>();
        for (Route route : routes.stream().filter(Route::isOpen).toList()) {
            List<Route> rivals =
                    byTarget.computeIfAbsent(route.method() + route.routePath().pattern(), any -> new ArrayList<>());
            Route same = rivals.stream()
                    .filter(earlier -> route.conditions().containsAll(earlier.conditions()))
                    .findFirst()
                    .orElse(null);
            Route namesake = Optional.ofNullable(byName.put(route.name(), route))
                    .filter(earlier -> !rivals.contains(earlier))
                    .orElse(null);
            rivals.add(route);
            if (same != null && !same.conditions().containsAll(route.conditions())) {
                problem("No request can reach '" + route.name() + "', since an earlier route serves " + route
                        + " under fewer conditions. Declare it before that.");
            } else if (isRepeatOf(route, same) || isRepeatOf(route, namesake)) {
                problem(
                        "The type '" + route.type().orElseThrow()
                                + "' is declared twice, with different actions. Put its settings in one"
                                + " resource(...), in the same scope as any storedResources(...), or mount one under another path.");
            } else if (same != null) {
                problem("The routes '" + same.name() + "' and '" + route.name() + "' both serve " + route + ".");
            } else if (namesake != null) {
                problem(namesake + " and " + route + " are both named '" + route.name()
                        + "'. Give one a name of its own.");
            }
            List<String> parameters = route.routePath().parameters();
            if (Set.copyOf(parameters).size() < parameters.size()) {
                problem(route.path() + " has two parameters of one name. Rename one, for a resource with idName(...).");
            }
            if (route.routePath().segments().stream()
                    .anyMatch(segment -> !Segment.of(segment).isWellFormed())) {
                problem("In " + route.path() + ", a brace is not closed, or two parameters have no text between them.");
            }
        }
        if (!problems.isEmpty()) {
            throw new IllegalStateException(problems.stream()
                    .distinct()
                    .collect(Collectors.joining("\n - ", "The routes have mistakes:\n - ", "")));
        }
    }

    private static boolean isRepeatOf(Route route, @Nullable Route other) {
        return other != null
                && route.action().isPresent()
                && route.action().equals(other.action())
                && route.type().equals(other.type())
                && route.relationship().equals(other.relationship());
    }

    /** A relationship's actions have names of their own, so that a nested resource can have the usual ones. */
    private static String nameOf(Action action, RoutePath routePath) {
        if (routePath.relationship() == null) {
            return action.lowerCase();
        }
        return switch (action) {
            case LIST -> "related";
            case READ -> "linkage";
            case CREATE -> "add";
            case DELETE -> "remove";
            default -> "set";
        };
    }
}
