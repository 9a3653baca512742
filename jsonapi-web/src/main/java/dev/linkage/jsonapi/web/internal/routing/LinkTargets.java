package dev.linkage.jsonapi.web.internal.routing;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where links lead, as that becomes known while routes are declared. */
public final class LinkTargets {

    private final Map<String, RoutePath> collections = new LinkedHashMap<>();
    private @Nullable RoutePath description;

    /** Says where the links of a type lead. The first place that serves it wins. */
    public void add(String type, RoutePath collection) {
        collections.putIfAbsent(type, collection);
    }

    public void describedBy(RoutePath routePath) {
        description = routePath;
    }

    @Nullable
    RoutePath description() {
        return description;
    }

    /** Returns the path of each type's collection, from a segment on. */
    Map<String, String> paths(int from) {
        Map<String, String> paths = new HashMap<>();
        collections.forEach((type, routePath) -> paths.put(
                type,
                String.join(
                        "/",
                        routePath.segments().subList(from, routePath.segments().size()))));
        return Map.copyOf(paths);
    }

    /** Returns the relationship links that would lead to no route. A subtype may be linked under a supertype. */
    Set<String> unserved(JsonApi api, List<RouteKey> routes) {
        Map<String, RoutePath> linked = new HashMap<>();
        for (TypeDescription type : api.types()) {
            RoutePath collection = collections.get(type.name());
            if (collection != null) {
                Stream.concat(Stream.of(type), type.subtypes().stream())
                        .forEach(each -> linked.put(each.name(), collection));
            }
        }
        Set<List<String>> served = routes.stream()
                .filter(route -> route.isOpen() && route.method().equals("GET"))
                .map(route -> route.routePath().pattern())
                .collect(Collectors.toSet());
        Set<String> unserved = new HashSet<>();
        linked.forEach((type, collection) -> api.type(type).orElseThrow().fields().stream()
                .filter(field -> field.target().isPresent())
                .forEach(field -> Map.of("related", "{id}", "self", "{id}/relationships")
                        .forEach((link, path) -> {
                            if (!served.contains(
                                    collection.at(path).at(field.name()).pattern())) {
                                unserved.add(type + '.' + field.name() + '.' + link);
                            }
                        })));
        return Set.copyOf(unserved);
    }
}
