package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the routes of a path, in a tree of segments. Immutable once built. */
final class Router {

    private final Map<String, Router> literals = new LinkedHashMap<>();
    private final List<Route> routes = new ArrayList<>();
    private @Nullable Router parameter;

    /** A route, and the values of its parameters in order. */
    record Match(Route route, List<String> arguments) {}

    static Router of(List<Route> routes) {
        Router root = new Router();
        for (Route route : routes) {
            Router node = root;
            for (String segment : route.site().segments()) {
                node = node.child(segment);
            }
            node.routes.add(route);
        }
        return root;
    }

    /** Returns the decoded segments of a path, or null if it is malformed. One slash may end it. */
    static @Nullable List<String> segmentsOf(String path) {
        List<String> segments = new ArrayList<>();
        String[] raw = path.split("/", -1);
        for (int i = path.startsWith("/") ? 1 : 0; i < raw.length; i++) {
            String segment = Urls.decode(raw[i]);
            if (segment == null) {
                return null;
            }
            if (!segment.isEmpty() || i < raw.length - 1) {
                segments.add(segment);
            }
        }
        return segments;
    }

    /** Returns the routes that exist for the API's caller, with those of a literal before those of a parameter. */
    List<Match> find(List<String> segments, JsonApi api) {
        List<Match> matches = new ArrayList<>();
        collect(segments, 0, List.of(), api, matches);
        return matches;
    }

    /** Returns advice on the first segment of a path that leads nowhere. */
    String advice(List<String> segments, JsonApi api) {
        Router node = this;
        for (String segment : segments) {
            Router literal = node.literals.get(segment);
            Router next = literal != null && literal.exists(api) ? literal : node.parameter;
            if (next == null) {
                return Names.advice(
                        segment,
                        node.literals.entrySet().stream()
                                .filter(each -> each.getValue().exists(api))
                                .map(Map.Entry::getKey)
                                .toList());
            }
            node = next;
        }
        return "";
    }

    private Router child(String segment) {
        if (!Site.isParameter(segment)) {
            return literals.computeIfAbsent(segment, any -> new Router());
        }
        if (parameter == null) {
            parameter = new Router();
        }
        return parameter;
    }

    private void collect(
            List<String> segments, int position, List<String> arguments, JsonApi api, List<Match> matches) {
        if (position == segments.size()) {
            routes.stream()
                    .filter(route -> exists(route, api))
                    .forEach(route -> matches.add(new Match(route, arguments)));
            return;
        }
        String segment = segments.get(position);
        Router literal = literals.get(segment);
        if (literal != null) {
            literal.collect(segments, position + 1, arguments, api, matches);
        }
        if (parameter != null && !segment.isEmpty()) {
            parameter.collect(segments, position + 1, Site.plus(arguments, List.of(segment)), api, matches);
        }
        if (!api.isLenient() || literal != null) {
            return;
        }
        // Some clients make a plural by adding an s, even to one that is plural already.
        for (String word : List.of(segment, segment.replaceFirst("(?<=.)s$", ""))) {
            if (matches.isEmpty()) {
                List<String> spellings =
                        List.of(Names.loose(word), Names.loose(api.naming().plural(word)));
                literals.forEach((name, node) -> {
                    if (spellings.contains(Names.loose(name))) {
                        node.collect(segments, position + 1, arguments, api, matches);
                    }
                });
            }
        }
    }

    private boolean exists(JsonApi api) {
        return routes.stream().anyMatch(route -> exists(route, api))
                || literals.values().stream().anyMatch(node -> node.exists(api))
                || (parameter != null && parameter.exists(api));
    }

    private static boolean exists(Route route, JsonApi api) {
        return route.site().gates().stream().allMatch(gate -> gate.isOpenTo(api));
    }
}
