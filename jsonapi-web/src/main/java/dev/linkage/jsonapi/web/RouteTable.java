package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Collects routes while they are built, and every mistake in them. */
final class RouteTable {

    private static final Pattern METHOD = Pattern.compile("[A-Za-z-]+");

    private final List<Route> routes = new ArrayList<>();
    private final Map<String, Site> collections = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();
    private @Nullable Site description;

    /** Adds the actions of one path. A path with none open does not exist; on one that does, a closed write is 403. */
    void addActions(
            Site site, List<Action> possible, Set<Action> open, Actions actions, Set<String> closedRelationships) {
        if (possible.stream().noneMatch(open::contains)) {
            return;
        }
        for (Action action : possible) {
            boolean isOpen = open.contains(action);
            if (isOpen || (action.writes() && action != Action.REPLACE)) {
                Handler handler = isOpen ? actions.handlerOf(action, site.isStored()) : null;
                routes.add(new Route(
                        action.method(), site, site.name(nameOf(action, site)), action, handler, closedRelationships));
            }
        }
    }

    void addExtra(Site site, @Nullable String name, String method, String path, Handler handler) {
        if (!METHOD.matcher(method).matches()) {
            problem("'" + method + "' is no HTTP method.");
        }
        String usual = site.named(Site.literals(path)).name(method.toLowerCase(Locale.ROOT));
        Handler served = site.isStored() && site.isMember()
                ? call -> {
                    StoreHandler.checkExists(call);
                    return handler.handle(call);
                }
                : handler;
        routes.add(new Route(
                method.toUpperCase(Locale.ROOT), site.at(path), name != null ? name : usual, null, served, Set.of()));
    }

    void add(Route route) {
        routes.add(route);
    }

    /** Says where the links of a type lead. The first place that serves it wins. */
    void linkTo(String type, Site collection) {
        collections.putIfAbsent(type, collection);
    }

    void describedBy(Site site) {
        description = site;
    }

    void problem(String message) {
        problems.add(message);
    }

    boolean hasNested(Site site) {
        return routes.stream()
                .anyMatch(route -> route.is(Action.LIST)
                        && route.isOnResource()
                        && shapeOf(route.site()).equals(shapeOf(site)));
    }

    List<Route> routes() {
        return routes;
    }

    @Nullable
    Site description() {
        return description;
    }

    /** Returns the path of each type's collection, from a segment on. */
    Map<String, String> paths(int from) {
        Map<String, String> paths = new HashMap<>();
        collections.forEach((type, site) -> paths.put(
                type,
                String.join("/", site.segments().subList(from, site.segments().size()))));
        return Map.copyOf(paths);
    }

    /** Returns the relationship links that would lead to no route. A subtype may be linked under a supertype. */
    Set<String> unservedLinks(JsonApi api) {
        Map<String, Site> linked = new HashMap<>();
        for (TypeDescription type : api.types()) {
            Site collection = collections.get(type.name());
            if (collection != null) {
                Stream.concat(Stream.of(type), type.subtypes().stream())
                        .forEach(each -> linked.put(each.name(), collection));
            }
        }
        Set<List<String>> served = routes.stream()
                .filter(route -> route.isOpen() && route.method().equals("GET"))
                .map(route -> shapeOf(route.site()))
                .collect(Collectors.toSet());
        Set<String> unserved = new HashSet<>();
        linked.forEach((type, collection) -> api.type(type).orElseThrow().fields().stream()
                .filter(field -> field.target().isPresent())
                .forEach(field -> Map.of("related", "{id}", "self", "{id}/relationships")
                        .forEach((link, path) -> {
                            if (!served.contains(shapeOf(collection.at(path).at(field.name())))) {
                                unserved.add(type + '.' + field.name() + '.' + link);
                            }
                        })));
        return Set.copyOf(unserved);
    }

    /** Throws if anything is wrong. An extra route may take the place of a write that is closed. */
    void check() {
        Map<String, Route> byTarget = new HashMap<>();
        Map<String, Route> byName = new HashMap<>();
        for (Route route : routes.stream().filter(Route::isOpen).toList()) {
            Route same = byTarget.put(route.method() + shapeOf(route.site()), route);
            Route namesake = byName.put(route.name(), route);
            if (isRepeatOf(route, same) || isRepeatOf(route, namesake)) {
                problem(
                        "The type '" + route.type().orElseThrow() + "' is declared twice. Put its settings in one"
                                + " resource(...), in the same scope as any storedResources(...), or mount one under another path.");
            } else if (same != null) {
                problem("The routes '" + same.name() + "' and '" + route.name() + "' both serve " + route + ".");
            } else if (namesake != null) {
                problem(namesake + " and " + route + " are both named '" + route.name()
                        + "'. Give one a name of its own.");
            }
            List<String> parameters = route.site().parameters();
            if (Set.copyOf(parameters).size() < parameters.size()) {
                problem(route.path() + " has two parameters of one name. Rename one, for a resource with idName(...).");
            }
            if (route.site().segments().stream()
                    .anyMatch(segment ->
                            segment.indexOf('{', 1) > 0 || (segment.contains("{") && !Site.isParameter(segment)))) {
                problem("In " + route.path() + ", a parameter must be a whole segment.");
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
    private static String nameOf(Action action, Site site) {
        if (site.relationship() == null) {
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

    private static List<String> shapeOf(Site site) {
        return site.segments().stream()
                .map(segment -> Site.isParameter(segment) ? "{}" : segment)
                .toList();
    }
}
