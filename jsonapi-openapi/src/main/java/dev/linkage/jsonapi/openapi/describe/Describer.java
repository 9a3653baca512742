package dev.linkage.jsonapi.openapi.describe;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.internal.text.Urls;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.Route;
import dev.linkage.jsonapi.web.Routes;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Makes one description, for one caller. Nothing that it finds out outlives it. */
public final class Describer {

    private static final Set<String> METHODS =
            Set.of("GET", "PUT", "POST", "DELETE", "OPTIONS", "HEAD", "PATCH", "TRACE");

    private static final Pattern PARAMETER = Pattern.compile("\\{([^}]*)}");
    private static final Pattern LITERAL = Pattern.compile("(?<=^|})[^{]+");

    /** The most operations of a description that spells each one out. A larger one is read by tools, not by people. */
    private static final int SPELLED_OUT = 300;

    private final Settings settings;
    private final Routes routes;
    private final JsonApi api;
    private final List<Route> visible;
    private final VisibleTypes types;
    private final Components components = new Components();
    private final ResponseSchemas responses;
    private final Operations operations;

    public Describer(Settings settings, Routes routes, JsonApi api) {
        this.settings = settings;
        this.routes = routes;
        this.api = api;
        this.visible = routes.list().stream()
                .filter(route -> METHODS.contains(route.method()) && route.existsFor(api))
                .toList();
        this.types = new VisibleTypes(api);
        this.responses = new ResponseSchemas(types, components, settings.texts());
        this.operations = new Operations(
                new ParameterSchemas(types, components),
                new RequestSchemas(types, components, responses, false),
                responses);
    }

    /** Returns the description, with this URL for the root of the routes. */
    public ObjectNode describe(String server) {
        checkRouteNames();
        // The application's patches may refer to the documents of any type.
        for (TypeDescription type : api.types()) {
            responses.document(type);
            responses.collection(type);
        }
        ObjectNode document = Json.object().put("openapi", "3.1.0");
        document.putObject("info");
        document.putArray("servers").addObject().put("url", server.isEmpty() ? "/" : server);
        ObjectNode paths = paths();
        document.set("tags", tagsOf(paths)).set("paths", paths).set("components", components.all());
        // Parts are shared until here, and a patch must change only the one that it names.
        ObjectNode patched = document.deepCopy();
        settings.patches().forEach(patch -> Json.merge(patched, patch));
        Components.prune(patched);
        if (visible.size() > SPELLED_OUT) {
            Repeats.share(patched);
        }
        return patched;
    }

    private ObjectNode paths() {
        ObjectNode paths = Json.object();
        Map<String, String> byShape = new HashMap<>();
        for (Route route : visible) {
            // OpenAPI takes two paths that differ only in the names of parameters for one.
            String own = pathOf(route);
            String path = byShape.computeIfAbsent(PARAMETER.matcher(own).replaceAll("{}"), shape -> own);
            paths.withObjectProperty(path).set(route.method().toLowerCase(Locale.ROOT), operation(route, path));
        }
        return paths;
    }

    private String pathOf(Route route) {
        String path = Stream.of(
                        route.path().substring(routes.rootPath().length()).split("/", -1))
                .map(segment -> LITERAL.matcher(segment)
                        .replaceAll(text -> Matcher.quoteReplacement(Urls.encode(text.group()))))
                .collect(Collectors.joining("/"));
        return path.isEmpty() ? "/" : path;
    }

    private ObjectNode operation(Route route, String path) {
        ObjectNode operation = Json.object().put("operationId", route.name());
        operation.putArray("tags").add(route.type().orElseGet(() -> route.name().split("[. ]", -1)[0]));
        PARAMETER
                .matcher(path)
                .results()
                .forEach(parameter -> operation
                        .withArrayProperty("parameters")
                        .addObject()
                        .put("name", parameter.group(1))
                        .put("in", "path")
                        .put("required", true)
                        .set("schema", Schemas.ofType("string")));
        if (isAtomic(route, path)) {
            operations.atomic(operation, atomicSchemas(), api.limits().get(Limit.OPERATIONS));
        } else {
            StandardRoute.of(route, types)
                    .ifPresentOrElse(
                            endpoint -> operations.standard(operation, endpoint),
                            () -> operations.unknown(operation, route));
        }
        secure(operation, route);
        operation.withObjectProperty("responses").set("default", Json.ref("responses", "Error"));
        List<JsonNode> patches = Stream.of(
                        route.values().get(Settings.OWN_OPERATION),
                        settings.operations().get(route.name()))
                .filter(JsonNode.class::isInstance)
                .map(JsonNode.class::cast)
                .toList();
        ObjectNode patched = patches.isEmpty() ? operation : operation.deepCopy();
        patches.forEach(patch -> patch(patched, patch));
        Map<String, JsonNode> byStatus = new TreeMap<>();
        patched.path("responses").forEachEntry(byStatus::put);
        patched.putObject("responses").setAll(byStatus);
        return patched;
    }

    /** A patch adds to the parameters, where a merge patch would replace them and lose those of the path. */
    private static void patch(ObjectNode operation, JsonNode patch) {
        if (patch.path("responses").propertyNames().stream().anyMatch(status -> status.matches("[23].."))) {
            operation.withObjectProperty("responses").remove(Operations.UNKNOWN_SUCCESS);
        }
        List<JsonNode> own = operation.path("parameters").valueStream().toList();
        Json.merge(operation, patch);
        if (patch.path("parameters") instanceof ArrayNode added) {
            operation
                    .putArray("parameters")
                    .addAll(own.stream()
                            .filter(parameter -> added.valueStream().noneMatch(other -> same(parameter, other)))
                            .toList())
                    .addAll(added.deepCopy());
        }
    }

    private static boolean same(JsonNode parameter, JsonNode other) {
        return Stream.of("name", "in", "$ref")
                .allMatch(key -> parameter.path(key).equals(other.path(key)));
    }

    private void secure(ObjectNode operation, Route route) {
        for (Settings.Requirement requirement : settings.requirements()) {
            if (requirement.routes().test(route)) {
                operation
                        .withArrayProperty("security")
                        .addObject()
                        .set(requirement.scheme(), Json.strings(requirement.scopes()));
                Operations.errors(operation, 401);
            }
        }
    }

    private static boolean isAtomic(Route route, String path) {
        return route.name().equals("operations") && route.method().equals("POST") && path.equals("/operations");
    }

    private AtomicSchemas atomicSchemas() {
        List<StandardRoute> writes = visible.stream()
                .flatMap(route -> StandardRoute.of(route, types).stream())
                .filter(endpoint -> !endpoint.reads() && endpoint.action() != Action.REPLACE)
                .toList();
        return new AtomicSchemas(writes, new RequestSchemas(types, components, responses, true));
    }

    private ArrayNode tagsOf(ObjectNode paths) {
        Set<String> names = new LinkedHashSet<>();
        paths.forEach(path -> path.forEach(each -> each.path("tags").forEach(tag -> names.add(tag.asString()))));
        ArrayNode tags = Json.array();
        for (String name : names) {
            ObjectNode tag = tags.addObject().put("name", name);
            if (settings.texts().containsKey(name)) {
                tag.put("description", settings.texts().get(name));
            }
        }
        return tags;
    }

    private void checkRouteNames() {
        List<String> known = routes.list().stream().map(Route::name).toList();
        for (String name : settings.operations().keySet()) {
            if (!known.contains(name)) {
                throw new IllegalStateException(
                        "There is no open route '" + name + "' to describe." + Names.advice(name, known));
            }
        }
    }
}
