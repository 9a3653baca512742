package dev.linkage.jsonapi.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.openapi.contract.CompiledOperation;
import dev.linkage.jsonapi.openapi.contract.Contract;
import dev.linkage.jsonapi.openapi.contract.DescriptionSource;
import dev.linkage.jsonapi.openapi.contract.Encodings;
import dev.linkage.jsonapi.openapi.contract.Folder;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Call;
import dev.linkage.jsonapi.web.Guard;
import dev.linkage.jsonapi.web.Handler;
import dev.linkage.jsonapi.web.Response;
import dev.linkage.jsonapi.web.Route;
import dev.linkage.jsonapi.web.RouteGroup;
import dev.linkage.jsonapi.web.RouteModule;
import dev.linkage.jsonapi.web.Routes;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ObjectNode;

/**
 * Serves the operations of an OpenAPI 3.0 or 3.1 description, or of a Swagger 2.0 one, in JSON or YAML.
 *
 * <pre>{@code
 * Routes.builder(api).mount("", OpenApiRoutes.load(file).on("listPets", call -> pets.all())).build();
 * }</pre>
 *
 * <p>The routes are under the description's base path, and are named by their operation ids. A request meets the
 * guards of the scopes round them, the security requirements, and the validation of its input, in that order. An
 * operation without a handler gives 501. Settings are for one thread, and count until it is mounted.
 */
public final class OpenApiRoutes implements RouteModule {

    private final Contract contract;
    private final Map<String, Handler> handlers = new HashMap<>();
    private final Map<String, Function<List<String>, Guard>> guards = new HashMap<>();
    private final Set<String> unscoped = new HashSet<>();
    private boolean validatesResponses;
    private boolean servesDescription;

    private OpenApiRoutes(String name, String text, @Nullable Folder folder) {
        this.contract = new Contract(new DescriptionSource(name, text, folder));
    }

    /**
     * Reads a description from its text. No other document is ever fetched.
     *
     * @throws IllegalArgumentException with the line and the pointer of each fault, if it is invalid
     */
    public static OpenApiRoutes parse(String text) {
        return new OpenApiRoutes("The text", text, null);
    }

    /** {@linkplain #parse Reads} a description from a file in UTF-8, or in UTF-16 with a byte-order mark. It may refer to other files by relative paths, in its own folder or below that. */
    public static OpenApiRoutes load(Path file) {
        try {
            return new OpenApiRoutes(
                    file.toString(), Encodings.decode(file.toString(), Files.readAllBytes(file)), Folder.of(file));
        } catch (IOException e) {
            throw new UncheckedIOException("Can't read " + file, e);
        }
    }

    /** {@linkplain #parse Reads} a description from a {@linkplain Class#getResourceAsStream resource}, as from {@linkplain #load(Path) a file}. If its bytes are not of that encoding, that is only logged. */
    public static OpenApiRoutes load(Class<?> owner, String resource) {
        try (InputStream in = owner.getResourceAsStream(resource)) {
            if (in == null) {
                throw new IllegalArgumentException(missing(owner, resource));
            }
            return new OpenApiRoutes(resource, textOf(resource, in.readAllBytes()), Folder.of(owner, resource));
        } catch (IOException e) {
            throw new UncheckedIOException("Can't read " + resource, e);
        }
    }

    /**
     * Serves an operation. The handler gets its input from {@link Operation#of}. Unless it returns a {@link Response},
     * its answer is sent with the operation's lowest status of success: as a JSON:API document if that is described,
     * and otherwise as plain JSON. Null is a success without a body; for a GET that describes none, it is 404.
     *
     * @param operationId the id; for an operation without one, its method and path, such as {@code GET /pets}
     * @throws IllegalArgumentException if there is no such operation, or it has a handler already
     */
    public OpenApiRoutes on(String operationId, Handler handler) {
        List<String> ids =
                contract.endpoints().stream().map(CompiledOperation::id).toList();
        if (!ids.contains(operationId)) {
            throw new IllegalArgumentException(
                    "There is no operation '" + operationId + "'." + Names.advice(operationId, ids));
        }
        if (handlers.putIfAbsent(operationId, requireNonNull(handler)) != null) {
            throw new IllegalArgumentException("The operation '" + operationId + "' has a handler already");
        }
        return this;
    }

    /**
     * Sets the guard of a security scheme that no requirement names scopes for.
     *
     * @throws IllegalArgumentException if there is no such scheme, or it has a guard already
     */
    public OpenApiRoutes guard(String scheme, Guard guard) {
        requireNonNull(guard);
        scopedGuard(scheme, scopes -> guard);
        unscoped.add(scheme);
        return this;
    }

    /** Sets how to make the {@linkplain #guard guard} of a security scheme for the scopes of each requirement. */
    public OpenApiRoutes scopedGuard(String scheme, Function<List<String>, Guard> guardFor) {
        if (!contract.securitySchemes().contains(scheme)) {
            throw new IllegalArgumentException(
                    "There is no security scheme '" + scheme + "'." + Names.advice(scheme, contract.securitySchemes()));
        }
        if (guards.putIfAbsent(scheme, requireNonNull(guardFor)) != null) {
            throw new IllegalArgumentException("The security scheme '" + scheme + "' has a guard already");
        }
        return this;
    }

    /** Checks what handlers answer. A response that breaks the description is logged, and becomes a 500. */
    public OpenApiRoutes validateResponses() {
        validatesResponses = true;
        return this;
    }

    /** Serves the {@linkplain #description description} at {@code openapi.json} under its base path, and links to it. */
    public OpenApiRoutes serveDescription() {
        servesDescription = true;
        return this;
    }

    /** Returns a copy of the description, in OpenAPI 3, with the error responses that it lacked. */
    public ObjectNode description() {
        return contract.document();
    }

    /** Returns the routes, of those given, that were added for these operations. */
    public List<Route> routesIn(Routes routes) {
        Set<Object> own = Set.copyOf(contract.endpoints());
        return routes.list().stream()
                .filter(route -> route.values().containsKey(Operation.ENDPOINT)
                        && own.contains(route.values().get(Operation.ENDPOINT)))
                .toList();
    }

    /**
     * {@inheritDoc}
     *
     * @throws IllegalStateException if a security requirement has no guard, or one that would ignore its scopes
     */
    @Override
    public void declare(RouteGroup routes) {
        checkGuards();
        routes.mountAt(contract.basePath(), base -> {
            for (CompiledOperation endpoint : contract.endpoints()) {
                Handler handler = new OperationHandler(endpoint, handlers.get(endpoint.id()), validatesResponses);
                base.mount(
                        "",
                        own -> own.value(Operation.ENDPOINT, endpoint)
                                .guard(admissionTo(endpoint))
                                .route(endpoint.id(), endpoint.method(), endpoint.path(), handler));
            }
            if (servesDescription) {
                DescriptionRoute.declare(base, call -> Json.write(descriptionFor(call)));
            }
        });
    }

    /** A way without guards comes last, so that those of the others can still tell who is calling. */
    private Guard admissionTo(CompiledOperation endpoint) {
        return new SecurityRequirements(endpoint.security().stream()
                .sorted(Comparator.comparing(Map::isEmpty))
                .map(way -> way.entrySet().stream()
                        .map(scheme ->
                                requireNonNull(guards.get(scheme.getKey())).apply(scheme.getValue()))
                        .toList())
                .toList());
    }

    private void checkGuards() {
        Set<String> problems = new TreeSet<>();
        for (CompiledOperation endpoint : contract.endpoints()) {
            endpoint.security()
                    .forEach(way -> way.forEach((scheme, scopes) -> {
                        if (!guards.containsKey(scheme)) {
                            problems.add("The security scheme '" + scheme + "' is required, but has no guard.");
                        } else if (!scopes.isEmpty() && unscoped.contains(scheme)) {
                            problems.add("The security scheme '" + scheme
                                    + "' is required with scopes, so it needs scopedGuard(...).");
                        }
                    }));
        }
        if (!problems.isEmpty()) {
            throw new IllegalStateException(String.join(" ", problems));
        }
    }

    /** Its one server is where the routes really are. */
    private ObjectNode descriptionFor(Call call) {
        String url = DescriptionRoute.pathOf(call.url(call.route().name()));
        ObjectNode description = description();
        description.putArray("servers").addObject().put("url", url.substring(0, Math.max(1, url.lastIndexOf('/'))));
        return description;
    }

    private static String textOf(String resource, byte[] bytes) {
        try {
            return Encodings.decode(resource, bytes);
        } catch (IllegalArgumentException otherEncoding) {
            if (new String(bytes, UTF_8).indexOf(0) >= 0) {
                throw otherEncoding;
            }
            System.getLogger(OpenApiRoutes.class.getName())
                    .log(System.Logger.Level.WARNING, otherEncoding.getMessage());
            return new String(bytes, UTF_8);
        }
    }

    private static String missing(Class<?> owner, String resource) {
        if (resource.startsWith("/") || owner.getPackageName().isEmpty()) {
            return "There is no resource '" + resource + "' at the root of the class path of " + owner.getName();
        }
        return "There is no resource '/" + owner.getPackageName().replace('.', '/') + '/' + resource
                + "' on the class path. For one at its root, write '/" + resource + "'.";
    }
}
