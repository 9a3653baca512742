package dev.linkage.jsonapi.openapi;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.openapi.describe.Describer;
import dev.linkage.jsonapi.openapi.describe.Settings;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Route;
import dev.linkage.jsonapi.web.RouteGroup;
import dev.linkage.jsonapi.web.RouteModule;
import dev.linkage.jsonapi.web.Routes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Describes all open routes in OpenAPI 3.1. Mounted, it serves {@code openapi.json}, and makes that the
 * {@code describedby} link of every document.
 *
 * <pre>{@code
 * Routes.builder(api).resource("albums").mount("", OpenApiDescription.of("Music", "1.0")).build();
 * }</pre>
 *
 * <p>Each request gets a description of what its own caller may see. Without a caller, whatever an access rule could
 * hide is left out. Where no type has such rules, it is made once. Settings are for one thread, and count until it is mounted.
 */
public final class OpenApiDescription implements RouteModule {

    private final List<JsonNode> patches = new ArrayList<>();
    private final Map<String, JsonNode> operations = new HashMap<>();
    private final Map<String, String> texts = new HashMap<>();
    private final Set<String> schemes = new HashSet<>();
    private final List<Settings.Requirement> requirements = new ArrayList<>();

    private OpenApiDescription() {}

    /** Starts a description, with the title and the version of the application's API. */
    public static OpenApiDescription of(String title, String version) {
        return new OpenApiDescription()
                .add(
                        "/info",
                        Json.object().put("title", requireNonNull(title)).put("version", requireNonNull(version)));
    }

    /** Sets the text that introduces the API, in CommonMark. */
    public OpenApiDescription introduction(String text) {
        return add("/info", Json.object().put("description", text));
    }

    /**
     * Explains a type or a field, to those who may see it.
     *
     * @param name as on the wire, such as {@code albums} or {@code albums.title}
     */
    public OpenApiDescription explain(String name, String text) {
        texts.put(name, requireNonNull(text));
        return this;
    }

    /**
     * Defines a security scheme.
     *
     * @param definition a Security Scheme Object in YAML or JSON, such as <code>{type: http, scheme: bearer}</code>
     */
    public OpenApiDescription securityScheme(String name, String definition) {
        schemes.add(name);
        return add("/components/securitySchemes", Json.object().set(name, Json.parse(definition)));
    }

    /**
     * Says that a scheme lets a client in to some routes. Several for one route are alternatives. This only describes:
     * it takes a {@link dev.linkage.jsonapi.web.Guard} to refuse a request.
     *
     * @throws IllegalArgumentException if the scheme has not been defined
     */
    public OpenApiDescription secured(Predicate<Route> routes, String scheme, String... scopes) {
        if (!schemes.contains(scheme)) {
            throw new IllegalArgumentException(
                    "Define the security scheme '" + scheme + "' first." + Names.advice(scheme, schemes));
        }
        requirements.add(new Settings.Requirement(requireNonNull(routes), scheme, List.of(scopes)));
        return this;
    }

    /**
     * Says more of one route, such as what an extra route takes and answers.
     *
     * @param route its {@linkplain Route#name name}. If no route has it, describing fails.
     * @param patch a JSON Merge Patch, in YAML or JSON, for its Operation Object. Its parameters are added.
     * @throws IllegalArgumentException if the route has a patch already
     */
    public OpenApiDescription operation(String route, String patch) {
        if (operations.putIfAbsent(route, Json.parse(patch)) != null) {
            throw new IllegalArgumentException("The route '" + route + "' is described already");
        }
        return this;
    }

    /** Applies a JSON Merge Patch, in YAML or JSON, to the whole description. Every caller sees what it adds. */
    public OpenApiDescription patch(String patch) {
        patches.add(Json.parse(patch));
        return this;
    }

    /**
     * Returns a description without a request, as for a client generator in a build.
     *
     * @param api the API of the routes, or a {@linkplain JsonApi#as caller's view} of it
     */
    public ObjectNode describe(Routes routes, JsonApi api) {
        return new Describer(settings(), routes, api).describe(routes.baseUrl());
    }

    /**
     * {@inheritDoc}
     *
     * @throws IllegalArgumentException if something is {@linkplain #explain explained} that the API does not have
     */
    @Override
    public void declare(RouteGroup routes) {
        checkExplained(routes.api());
        DescriptionRoute.declare(routes, new ServedDescription(settings())::bytesFor);
    }

    private OpenApiDescription add(String pointer, ObjectNode members) {
        ObjectNode patch = Json.object();
        patch.withObject(pointer).setAll(members);
        patches.add(patch);
        return this;
    }

    private void checkExplained(JsonApi api) {
        List<String> known =
                api.types().stream().flatMap(OpenApiDescription::namesIn).toList();
        for (String name : texts.keySet()) {
            if (!known.contains(name)) {
                throw new IllegalArgumentException(
                        "There is no type or field '" + name + "' to explain." + Names.advice(name, known));
            }
        }
    }

    private Settings settings() {
        return new Settings(List.copyOf(patches), Map.copyOf(operations), Map.copyOf(texts), List.copyOf(requirements));
    }

    private static Stream<String> namesIn(TypeDescription type) {
        return Stream.concat(Stream.of(type.name()), type.fields().stream().map(field -> type.name() + '.' + field));
    }
}
