package dev.linkage.jsonapi.web.internal.routing;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.internal.text.Urls;
import dev.linkage.jsonapi.web.http.PathParameters;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the routes of a path, in a tree of segments. Immutable once built. */
public final class Router {

    private final Map<String, Router> literals = new LinkedHashMap<>();
    private final List<RouteKey> routes = new ArrayList<>();
    private @Nullable Router parameter;

    /** The segments that have both text and parameters, those with the most text first. */
    private final List<Map.Entry<Segment, Router>> mixed = new ArrayList<>();

    /** A route, and the values of its parameters in order. */
    public record Match(RouteKey route, List<String> arguments) {

        /** Letters, digits, hyphens and underscores need no escape. */
        private static final Pattern NEEDLESS_ESCAPE = Pattern.compile("(?i)%(2D|5F|3[0-9]|[46][1-9A-F]|[57][0-9A])");

        /** Returns the encoded path in its canonical form. */
        public String path() {
            return route.routePath().expand(0, arguments);
        }

        /** Returns whether a path that matched is canonical, but for the escapes that clients differ on. */
        public boolean isCanonical(String requested) {
            String canonical = path();
            return canonical.isEmpty()
                    || canonical.equals(requested)
                    || (!requested.endsWith("/")
                            && !NEEDLESS_ESCAPE.matcher(requested).find()
                            && Objects.equals(segmentsOf(requested), segmentsOf(canonical)));
        }
    }

    /**
     * Which routes the advice in a 404 may name.
     *
     * @param applies whether a route's conditions hold
     * @param admits whether the client could call it, which is asked of few since it runs guards
     */
    public record Hints(Predicate<RouteKey> applies, Predicate<RouteKey> admits) {
        public static final Hints NONE = new Hints(route -> false, route -> false);
    }

    public static Router of(List<RouteKey> routes) {
        Router root = new Router();
        for (RouteKey route : routes) {
            Router node = root;
            for (String segment : route.routePath().segments()) {
                node = node.child(segment);
            }
            node.routes.add(route);
            node.routes.sort(Comparator.comparing(each -> each.method().equals(RouteKey.ANY) && !each.isConditional()));
        }
        return root;
    }

    /** Returns the decoded segments of a path, or null if it is malformed. One slash may end it. */
    private static @Nullable List<String> segmentsOf(String path) {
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

    /** Returns whether an encoded path has a route, for any method. */
    public boolean has(String path, JsonApi api) {
        List<String> segments = segmentsOf(path);
        return segments != null && !matches(path, segments, api).isEmpty();
    }

    /** Returns the routes of an encoded path that exist for the API's caller, or refuses if there are none. */
    public List<Match> find(String path, JsonApi api) {
        return find(path, api, Hints.NONE);
    }

    public List<Match> find(String path, JsonApi api, Hints hints) {
        List<String> segments = segmentsOf(path);
        if (segments == null) {
            throw ApiError.of(400, "Malformed path")
                    .detail("Percent-encode the path as UTF-8.")
                    .toException();
        }
        List<Match> matches = matches(path, segments, api);
        if (matches.isEmpty()) {
            throw notFound(advice(segments, api, hints));
        }
        return matches;
    }

    /** Returns those of a path's routes whose conditions hold, or refuses if there are none. */
    public static List<Match> applying(List<Match> matches, Predicate<Match> holds) {
        List<Match> left = new ArrayList<>(matches);
        left.removeIf(match -> match.route().isConditional() && !holds.test(match));
        if (left.isEmpty()) {
            throw notFound("");
        }
        return left;
    }

    private static JsonApiException notFound(String advice) {
        return ApiError.of(404, "Not found")
                .detail("There is nothing at this path." + advice)
                .toException();
    }

    /** Returns the route that serves a method, or null. One that is open comes first, unless a condition has closed that same write. */
    public static @Nullable Match choose(List<Match> matches, String method, JsonApi api) {
        String instead = method.equals("HEAD") ? "GET" : method.equals("PUT") && api.isLenient() ? "PATCH" : method;
        Match own = choose(matches, method);
        return own != null && !own.route().method().equals(RouteKey.ANY) ? own : choose(matches, instead);
    }

    private static @Nullable Match choose(List<Match> matches, String method) {
        Match closed = null;
        for (Match match : matches) {
            if (match.route().method().equals(method) || match.route().method().equals(RouteKey.ANY)) {
                if (match.route().isOpen()) {
                    boolean hidden = closed != null
                            && closed.route().isConditional()
                            && match.route().isStandard()
                            && closed.route()
                                    .routePath()
                                    .pattern()
                                    .equals(match.route().routePath().pattern());
                    return hidden ? closed : match;
                }
                closed = closed == null ? match : closed;
            }
        }
        return closed;
    }

    /** Returns the value of the header {@code Allow}. */
    public static String allowed(List<Match> matches) {
        return Stream.concat(
                        matches.stream()
                                .map(Match::route)
                                .filter(RouteKey::isOpen)
                                .map(RouteKey::method),
                        Stream.of("OPTIONS"))
                .flatMap(method -> method.equals("GET") ? Stream.of("GET", "HEAD") : Stream.of(method))
                .distinct()
                .collect(Collectors.joining(", "));
    }

    /** Path parameters don't count, but for an extra route that takes them as part of an argument. */
    private List<Match> matches(String path, List<String> segments, JsonApi api) {
        List<Match> whole = matches(segments, api);
        String bare = PathParameters.without(path);
        return bare.equals(path)
                        || (!whole.isEmpty()
                                && whole.stream()
                                        .noneMatch(match -> match.route().isStandard()))
                ? whole
                : matches(requireNonNull(segmentsOf(bare)), api);
    }

    /** Those of a literal come first, and those of a bare parameter last. */
    private List<Match> matches(List<String> segments, JsonApi api) {
        List<Match> matches = new ArrayList<>();
        collect(segments, 0, List.of(), api, matches);
        return matches;
    }

    /** Returns advice on the first segment of a path that leads nowhere. */
    private String advice(List<String> segments, JsonApi api, Hints hints) {
        Predicate<RouteKey> exists =
                route -> route.isOpen() && route.routePath().isOpenTo(api) && hints.applies.test(route);
        Router node = this;
        for (String segment : segments) {
            Router literal = node.literals.get(segment);
            Router next = literal != null && literal.first(exists).isPresent() ? literal : node.parameter;
            if (next == null) {
                Map<String, RouteKey> known = new LinkedHashMap<>();
                node.literals.forEach((name, child) -> child.first(exists).ifPresent(route -> known.put(name, route)));
                return Names.advice(
                        segment, known.keySet(), name -> hints.admits.test(requireNonNull(known.get(name))));
            }
            node = next;
        }
        return "";
    }

    private Router child(String segment) {
        if (!RoutePath.hasParameter(segment)) {
            return literals.computeIfAbsent(segment, any -> new Router());
        }
        Segment template = Segment.of(segment);
        if (template.literalLength() > 0) {
            return mixed.stream()
                    .filter(known -> known.getKey().pattern().equals(template.pattern()))
                    .map(Map.Entry::getValue)
                    .findFirst()
                    .orElseGet(() -> {
                        Router node = new Router();
                        mixed.add(Map.entry(template, node));
                        mixed.sort(
                                Comparator.comparingInt(each -> -each.getKey().literalLength()));
                        return node;
                    });
        }
        if (parameter == null) {
            parameter = new Router();
        }
        return parameter;
    }

    private void collect(
            List<String> segments, int position, List<String> arguments, JsonApi api, List<Match> matches) {
        if (position == segments.size()) {
            for (RouteKey route : routes) {
                if (route.routePath().isOpenTo(api)) {
                    matches.add(new Match(route, arguments));
                }
            }
            return;
        }
        String segment = segments.get(position);
        Router literal = literals.get(segment);
        if (literal == null && parameter == null) {
            literal = literals.get(Names.corrected(segment));
        }
        if (literal != null) {
            literal.collect(segments, position + 1, arguments, api, matches);
        }
        for (Map.Entry<Segment, Router> template : mixed) {
            List<String> found = template.getKey().argumentsIn(segment);
            if (found != null) {
                template.getValue().collect(segments, position + 1, Lists.concat(arguments, found), api, matches);
            }
        }
        if (parameter != null && !segment.isEmpty()) {
            parameter.collect(segments, position + 1, Lists.concat(arguments, List.of(segment)), api, matches);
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

    /** Returns the first of some routes at or below it. */
    private Optional<RouteKey> first(Predicate<RouteKey> wanted) {
        return routes.stream()
                .filter(wanted)
                .findFirst()
                .or(() -> Stream.of(
                                literals.values().stream(),
                                mixed.stream().map(Map.Entry::getValue),
                                Stream.ofNullable(parameter))
                        .flatMap(children -> children)
                        .flatMap(child -> child.first(wanted).stream())
                        .findFirst());
    }
}
