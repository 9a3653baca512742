package dev.linkage.jsonapi.web.internal.routing;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where the links lead in the responses of one mount. Its methods take the arguments of the request's path. Immutable. */
public final class MountLinks {
    private final Map<String, RoutePath> collections;
    private final @Nullable RoutePath description;
    private final int depth;
    private final Set<String> unserved;
    private final @Nullable Map<String, String> fixedPaths;

    /** Links start at the segment {@code depth}. */
    MountLinks(
            Map<String, RoutePath> collections,
            Optional<RoutePath> description,
            int depth,
            JsonApi api,
            List<RouteKey> routes) {
        this.collections = collections;
        this.description = description.orElse(null);
        this.depth = depth;
        this.unserved = unserved(api, routes);
        this.fixedPaths =
                collections.values().stream().allMatch(path -> path.parameters().isEmpty()) ? paths(List.of()) : null;
    }

    public JsonApi link(JsonApi api, String base, List<String> arguments) {
        return api.linkedAt(base, fixedPaths != null ? fixedPaths : paths(arguments), unserved);
    }

    /** Also links the types that have no route, which a handler of another framework may serve. */
    public JsonApi linkAll(JsonApi api, String base) {
        Map<String, String> all = new HashMap<>(fixedPaths != null ? fixedPaths : paths(List.of()));
        api.types().forEach(type -> all.putIfAbsent(type.name(), type.path()));
        return api.linkedAt(base, all, unserved);
    }

    /** Returns the URL of a resource, if its type has a route of its own. */
    public Optional<String> resource(String base, String type, String id, List<String> arguments) {
        return Optional.ofNullable(collections.get(type))
                .map(path -> base + path.expand(depth, arguments) + '/' + Urls.encode(id));
    }

    public Optional<String> description(String base, List<String> arguments) {
        return Optional.ofNullable(description)
                .filter(path -> path.parameters().size() <= arguments.size())
                .map(path -> base + path.expand(depth, arguments));
    }

    /** Returns the decoded path of each collection, but for one that needs an argument with a slash. */
    private Map<String, String> paths(List<String> arguments) {
        Map<String, String> paths = new HashMap<>();
        collections.forEach((type, path) -> {
            int needed = path.parameters().size();
            if (needed <= arguments.size()
                    && arguments.subList(0, needed).stream().noneMatch(argument -> argument.contains("/"))) {
                paths.put(
                        type,
                        requireNonNull(Urls.decode(path.expand(depth, arguments)))
                                .replaceFirst("^/", ""));
            }
        });
        return Map.copyOf(paths);
    }

    /** Returns the relationship links that would lead to no route. A subtype may be linked under a supertype. */
    private Set<String> unserved(JsonApi api, List<RouteKey> routes) {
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
        Set<String> links = new HashSet<>();
        linked.forEach((type, collection) -> api.type(type).orElseThrow().fields().stream()
                .filter(field -> field.target().isPresent())
                .forEach(field -> Map.of("related", "{id}", "self", "{id}/relationships")
                        .forEach((link, path) -> {
                            if (!served.contains(
                                    collection.at(path).at(field.name()).pattern())) {
                                links.add(type + '.' + field.name() + '.' + link);
                            }
                        })));
        return Set.copyOf(links);
    }
}
