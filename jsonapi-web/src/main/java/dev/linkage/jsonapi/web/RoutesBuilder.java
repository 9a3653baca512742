package dev.linkage.jsonapi.web;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.web.internal.routing.Mount;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import dev.linkage.jsonapi.web.internal.routing.RouteUrls;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Declares {@link Routes}. Nothing is served until it is declared. Not thread-safe. */
public final class RoutesBuilder extends RouteScope<RoutesBuilder> {

    private final Set<String> origins = new HashSet<>();
    private final Map<String, ApiError> catalogue = new HashMap<>();
    private final Map<Class<?>, Function<Throwable, ApiError>> mappers = new HashMap<>();
    private final Map<String, ApiError> constraints = new HashMap<>();
    private Function<Throwable, @Nullable JsonApiException> translation = failure -> null;
    private BiFunction<ApiError, Locale, ApiError> wording = (error, language) -> error;
    private @Nullable ApiError fallback;
    private Function<Request, ? extends @Nullable Object> caller =
            request -> request.principal().orElse(null);
    private String namespace = "api";
    private String version = "";
    private String operationsPath = "operations";
    private boolean operations;
    private boolean asOnePost;
    private boolean trustsProxy;
    private boolean index;
    private boolean storageAbsent;

    RoutesBuilder(JsonApi api) {
        super(api);
    }

    /** Sets what every path starts with: {@code api} by default. It may be empty. The API's base URL stands for it. */
    public RoutesBuilder namespace(String path) {
        this.namespace = path;
        return this;
    }

    /** Sets a segment, such as {@code v1}, that follows the namespace in paths and the base URL in links. */
    public RoutesBuilder version(String segment) {
        this.version = segment;
        return this;
    }

    /**
     * Sets how to tell who is calling, which by default is the request's {@linkplain Request#principal principal}. It
     * runs before any guard. With null for a caller, a type that has access rules is a 500; so give anonymous requests
     * a caller too, or refuse them.
     */
    public RoutesBuilder caller(Function<Request, ? extends @Nullable Object> identification) {
        this.caller = identification;
        return this;
    }

    /**
     * Where the API has no absolute base URL, builds links from {@code Forwarded} or {@code X-Forwarded-Host},
     * {@code -Proto} and {@code -Prefix}. Use it only behind a proxy that overwrites all of them.
     */
    public RoutesBuilder trustForwardedHeaders() {
        this.trustsProxy = true;
        return this;
    }

    /** Lets pages from these origins, such as {@code https://app.example.com}, call the routes, with credentials. */
    public RoutesBuilder cors(String... allowedOrigins) {
        for (String origin : allowedOrigins) {
            if (!origin.matches("[a-z][a-z0-9+.-]*://[^/*\\s]+")) {
                throw new IllegalArgumentException(
                        "An origin is like https://app.example.com, with no path or wildcard: " + origin);
            }
            origins.add(origin);
        }
        return this;
    }

    /** Adds entries, by their {@linkplain ApiError#code() codes}, that give {@link Notices} their status and title. */
    public RoutesBuilder catalogue(ApiError... entries) {
        Arrays.stream(entries).forEach(entry -> catalogue.put(entry.code(), entry));
        return this;
    }

    /** Sets the entry for a code that the catalogue lacks, and keeps the code. Without one, an error has the status 400, and a warning or a message is titled after its code. */
    public RoutesBuilder catalogueFallback(ApiError entry) {
        this.fallback = entry;
        return this;
    }

    /** Turns exceptions of a class, and of its subclasses that have no mapping of their own, into an error. A mapping
     * for a cause, such as {@code SQLException}, also gets a write that a constraint or a trigger has refused. To give several errors, it throws them in a {@code JsonApiException}.
     */
    public <E extends Throwable> RoutesBuilder onException(Class<E> type, Function<? super E, ApiError> mapping) {
        mappers.put(type, failure -> mapping.apply(type.cast(failure)));
        return this;
    }

    /**
     * Answers with an error if a write would break a constraint of the database, by its name in any case. An error without a source
     * points to the constraint's fields.
     */
    public RoutesBuilder onConstraint(String name, ApiError error) {
        constraints.put(name.toLowerCase(Locale.ROOT), requireNonNull(error));
        return this;
    }

    /**
     * Replaces the title and the detail of each error with those that a function gives, such as by its {@linkplain ApiError#code() code}
     * from a resource bundle. It gets the language of the request. A {@linkplain ApiError#verbatim validator's message} stays as it is.
     */
    public RoutesBuilder reword(BiFunction<ApiError, Locale, ApiError> function) {
        this.wording = requireNonNull(function);
        return this;
    }

    /**
     * Sets what the failures of a framework mean, where no {@linkplain #onException mapping} names their class. Null means nothing.
     *
     * <p>For integrations, not for applications. The Spring module translates those of Spring.
     */
    public void translating(Function<Throwable, @Nullable JsonApiException> function) {
        this.translation = function;
    }

    /**
     * Says that plain classes stand in for the stored types, so that their actions are left out.
     *
     * <p>For integrations, not for applications. A test of a web layer has no database.
     */
    public void expectNoStorage() {
        this.storageAbsent = true;
    }

    /** Sets the path of atomic operations, which is {@code operations} by default. */
    public RoutesBuilder operationsPath(String path) {
        this.operationsPath = path;
        return this;
    }

    /**
     * Opens atomic operations, which are closed by default. Each operation meets the guards, access rules and URL rules of its own
     * route. But your own filters and interceptors see a batch as one POST: one that looks at the method or the path does not see
     * the operations in it.
     */
    public RoutesBuilder operationsAsOnePost() {
        this.operations = true;
        this.asOnePost = true;
        return this;
    }

    /**
     * Sets whether atomic operations are served. To open them, prefer {@link #operationsAsOnePost}: an application under Spring does
     * not start without that.
     */
    public RoutesBuilder operations(boolean enabled) {
        this.operations = enabled;
        return this;
    }

    /**
     * Sets whether a GET of the root, such as {@code /api}, links to the description and to each collection that the caller can
     * read. To tell, it runs the guards of each. It is off by default.
     */
    public RoutesBuilder index(boolean enabled) {
        this.index = enabled;
        return this;
    }

    /** Mounts each {@link RouteModule} that {@link ServiceLoader} finds. */
    public RoutesBuilder discoverModules() {
        ServiceLoader.load(RouteModule.class).forEach(module -> mount("", module));
        return this;
    }

    /**
     * Returns the routes.
     *
     * @throws IllegalStateException with all conflicts and other mistakes
     */
    public Routes build() {
        RoutePath root = RoutePath.ROOT.at(namespace).at(version);
        RouteTable table = enter(new RouteTable(storageAbsent)).with(own -> own.mountedAt(root));
        addChildren(root, table);
        table.addBatch(root.at(operationsPath), operations);
        if (index) {
            table.addExtra(root, "index", "GET", "", IndexHandler::handle);
        }
        table.check();
        List<RouteKey> keys = table.routes().stream().map(Route::key).toList();
        List<Mount> mounts = Stream.concat(
                        Stream.of(table.mount()), table.routes().stream().map(Route::mount))
                .distinct()
                .toList();
        RouteUrls urls =
                new RouteUrls(api(), root, RoutePath.ROOT.at(version), table.links(), mounts, keys, trustsProxy);
        ErrorMapper failures = new ErrorMapper(
                Map.copyOf(mappers), Map.copyOf(constraints), translation, wording, Map.copyOf(catalogue), fallback);
        return new Routes(api(), table.routes(), urls, failures, new Cors(Set.copyOf(origins)), caller, asOnePost);
    }

    @Override
    RoutesBuilder self() {
        return this;
    }
}
