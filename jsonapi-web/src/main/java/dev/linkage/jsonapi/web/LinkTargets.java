package dev.linkage.jsonapi.web;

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
final class LinkTargets {

    private final Map<String, Site> collections = new LinkedHashMap<>();
    private @Nullable Site description;

    /** Says where the links of a type lead. The first place that serves it wins. */
    void add(String type, Site collection) {
        collections.putIfAbsent(type, collection);
    }

    void describedBy(Site site) {
        description = site;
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
    Set<String> unserved(JsonApi api, List<RouteKey> routes) {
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
                .map(route -> route.site().pattern())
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
