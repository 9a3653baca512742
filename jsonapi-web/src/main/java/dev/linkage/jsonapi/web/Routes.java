package dev.linkage.jsonapi.web;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.internal.common.Measurement;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.observe.Activity;
import dev.linkage.jsonapi.web.http.Negotiation;
import dev.linkage.jsonapi.web.internal.routing.MountLinks;
import dev.linkage.jsonapi.web.internal.routing.PathResources;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.RouteUrls;
import dev.linkage.jsonapi.web.internal.routing.Router;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Serves JSON:API routes, free of any framework. It is immutable and thread-safe.
 *
 * <pre>{@code
 * Routes routes = Routes.builder(api).resource("albums", albums -> albums.writable().guard(signedIn)).build();
 * }</pre>
 */
public final class Routes {

    private static final System.Logger LOG = System.getLogger(Routes.class.getName());

    private final JsonApi api;
    private final List<Route> routes;
    private final IdentityHashMap<RouteKey, Route> byKey = new IdentityHashMap<>();
    private final Router router;
    private final Entrances entrances;
    private final PathResources pathResources;
    private final boolean batchesAsOnePost;
    private final RouteUrls urls;
    private final MountLinks usualLinks;
    private final ErrorMapper failures;
    private final Cors cors;
    private final Function<Request, ? extends @Nullable Object> caller;

    /** The base is mostly the same, and its view has the start of each link encoded. */
    private volatile Map.@Nullable Entry<String, JsonApi> lastLinked;

    Routes(
            JsonApi api,
            List<Route> routes,
            RouteUrls urls,
            ErrorMapper failures,
            Cors cors,
            Function<Request, ? extends @Nullable Object> caller,
            boolean batchesAsOnePost) {
        this.api = api;
        this.routes = List.copyOf(routes);
        this.router = Router.of(keys());
        this.entrances = new Entrances(routes);
        this.pathResources = new PathResources(api);
        this.batchesAsOnePost = batchesAsOnePost;
        routes.forEach(route -> byKey.put(route.key(), route));
        this.urls = urls;
        this.usualLinks = urls.linksAt("");
        this.failures = failures;
        this.cors = cors;
        this.caller = caller;
        list().forEach(route -> LOG.log(System.Logger.Level.DEBUG, "{0} ({1})", route, route.name()));
    }

    /** Returns a builder with no routes, under the namespace {@code api}. */
    public static RoutesBuilder builder(JsonApi api) {
        return new RoutesBuilder(api);
    }

    /**
     * Answers a request. Whatever goes wrong becomes an error document. The answer to HEAD is that to GET, and its body
     * is not to be sent.
     */
    public Response handle(Request request) {
        Measurement measurement = api.listeners().isEmpty()
                ? null
                : Measurement.start(api.listeners(), Activity.Kind.REQUEST, null, null);
        Response response = cors.isPreflight(request)
                ? cors.preflight(request)
                : Notices.collecting(
                        failures::entry, notices -> new Exchange(this, request, notices, measurement).respond());
        if (measurement != null) {
            response.endWith(measurement);
        }
        return cors.addTo(response, request);
    }

    /**
     * Takes in a request that another framework has routed to a handler of its own.
     *
     * <p>For integrations, not for applications. The Spring module calls it for each JSON:API controller.
     *
     * @throws dev.linkage.jsonapi.error.JsonApiException with 406 or 415 if its media types can't be served
     */
    public HostedCall host(Request request) {
        return new HostedCall(this, request);
    }

    /** Returns the error document for a failure outside {@link #handle}, as that would have made it. */
    public Response respondTo(Throwable failure) {
        return respondTo(failure, null);
    }

    /** Does as {@link #respondTo(Throwable)}, in the language of a request. */
    public Response respondTo(Throwable failure, @Nullable Request request) {
        Response response =
                failures.worded(failures.responseTo(failure), request).documented(api);
        response.render(false);
        return response.defaultHeader("Content-Type", Negotiation.JSON_API).defaultHeader("Vary", "Accept");
    }

    /**
     * Returns whether an encoded path is under the namespace, or where there is none, has a route.
     *
     * <p>For integrations, not for applications. It tells a framework which requests to hand over.
     */
    public boolean serves(String path) {
        return urls.hasNamespace() ? urls.isInNamespace(path) : hasRoute(path);
    }

    /**
     * Returns whether an encoded path has a route, for any method.
     *
     * <p>For integrations, not for applications. It tells a framework which requests to hand over.
     */
    public boolean hasRoute(String path) {
        return router.has(path, api);
    }

    /**
     * Returns whether a PUT of an encoded path is served as a PATCH, as it is when lenient unless the path has a PUT of its own.
     *
     * <p>For integrations, not for applications. A framework can then show its filters the PATCH.
     */
    public boolean takesPutForPatch(String path) {
        if (!api.isLenient() || !hasRoute(path)) {
            return false;
        }
        Router.Match match = Router.choose(router.find(path, api), "PUT", api);
        return match != null && match.route().method().equals("PATCH");
    }

    /**
     * Returns whether atomic operations were opened without {@link RoutesBuilder#operationsAsOnePost}.
     *
     * <p>For integrations, not for applications. A framework whose filters can't see each operation refuses such routes.
     */
    public boolean expectsOperationsToBeFiltered() {
        return !batchesAsOnePost && list().stream().anyMatch(Route::isBatch);
    }

    /** Returns what the path of every route starts with, such as {@code /api/v1}. It may be empty. */
    public String rootPath() {
        return urls.rootPath();
    }

    /** Returns the URL that stands for the {@link #rootPath} in links, as far as it is known without a request. */
    public String baseUrl() {
        return urls.base();
    }

    /** Returns the routes that are open, in the order of their declaration. */
    public List<Route> list() {
        return routes.stream().filter(Route::isOpen).toList();
    }

    /**
     * Returns the URL of a route.
     *
     * @param arguments a value for each parameter of its path, in order
     * @throws IllegalArgumentException for an unknown name, or the wrong number of arguments
     */
    public String url(String name, Object... arguments) {
        return url(urls.base(), name, List.of(arguments));
    }

    String url(String base, String name, List<Object> arguments) {
        Route route = list().stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("There is no route '" + name + "'."
                        + Names.advice(name, list().stream().map(Route::name).toList())));
        if (arguments.size() != route.routePath().parameters().size()) {
            throw new IllegalArgumentException(
                    route + " needs " + route.routePath().parameters() + ", not " + arguments);
        }
        return urls.url(
                base, route.routePath(), arguments.stream().map(String::valueOf).toList());
    }

    /** Returns the API with the links of the root, under a base URL. */
    JsonApi linkedAt(String base) {
        Map.Entry<String, JsonApi> last = lastLinked;
        if (last == null || !last.getKey().equals(base)) {
            last = Map.entry(base, usualLinks.link(api, base, List.of()));
            lastLinked = last;
        }
        return last.getValue();
    }

    boolean isUsual(MountLinks links) {
        return usualLinks.equals(links);
    }

    String baseOf(Request request) {
        return urls.base(request.contextPath(), request.publicRoot(), request::header);
    }

    JsonApi api() {
        return api;
    }

    /** Returns those of all routes, also of the writes that are closed. */
    List<RouteKey> keys() {
        return routes.stream().map(Route::key).toList();
    }

    Route routeOf(RouteKey key) {
        return requireNonNull(byKey.get(key));
    }

    Entrances entrances() {
        return entrances;
    }

    PathResources pathResources() {
        return pathResources;
    }

    Router router() {
        return router;
    }

    RouteUrls urls() {
        return urls;
    }

    ErrorMapper failures() {
        return failures;
    }

    @Nullable
    Object callerOf(Request request) {
        return caller.apply(request);
    }
}
