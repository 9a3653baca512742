package dev.linkage.jsonapi.web.internal.routing;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.internal.text.Urls;
import dev.linkage.jsonapi.web.http.Forwarded;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The URLs of the routes, as clients reach them. No header counts unless a proxy is trusted. */
public final class RouteUrls {

    private static final Pattern UNSAFE = Pattern.compile("[^-\\w.~!$&'()*+,;=:@/?%]+");

    private final String configured;
    private final String rootPath;
    private final int depth;
    private final Map<String, String> paths;
    private final Set<String> unserved;
    private final @Nullable RoutePath description;
    private final boolean trustsProxy;

    public RouteUrls(
            JsonApi api,
            RoutePath root,
            RoutePath version,
            LinkTargets links,
            List<RouteKey> routes,
            boolean trustsProxy) {
        String base = api.baseUrl();
        String suffix = version.expand(0, List.of());
        this.configured = base.isEmpty() || base.endsWith(suffix) ? base : base + suffix;
        this.rootPath = root.expand(0, List.of());
        this.depth = root.segments().size();
        this.paths = links.paths(depth);
        this.unserved = links.unserved(api, routes);
        this.description = links.description();
        this.trustsProxy = trustsProxy;
    }

    /** Returns the URL of the root of the routes, as far as it is known without a request. */
    public String base() {
        return base("", name -> Optional.empty());
    }

    /** Returns the URL of the root of the routes for one request. */
    public String base(String contextPath, Function<String, Optional<String>> headers) {
        if (!configured.isEmpty() && !configured.startsWith("/")) {
            return configured;
        }
        String proxy = trustsProxy ? Forwarded.root(headers) : "";
        return proxy + (configured.isEmpty() ? contextPath + rootPath : configured);
    }

    public JsonApi link(JsonApi api, String base) {
        return api.linkedAt(base, paths, unserved);
    }

    /** Also links the types that have no route, which a handler of another framework may serve. */
    public JsonApi linkAll(JsonApi api, String base) {
        Map<String, String> all = new HashMap<>(paths);
        api.types().forEach(type -> all.putIfAbsent(type.name(), type.path()));
        return api.linkedAt(base, all, unserved);
    }

    /** Returns the URL of a request, whose path need not be under the root of the routes. */
    public String locationOf(String base, String contextPath, String path) {
        if (isInNamespace(path)) {
            return base + path.substring(rootPath.length());
        }
        if (base.endsWith(rootPath)) {
            return base.substring(0, base.length() - rootPath.length()) + path;
        }
        return base.replaceFirst("^([^/]*//[^/]*)?.*", "$1") + contextPath + path;
    }

    public String url(String base, RoutePath routePath, List<String> arguments) {
        return base + routePath.expand(depth, arguments);
    }

    /** Returns the canonical form of a request's target. It names no host, so that credentials go where they went. */
    public String redirection(String base, Router.Match match, String query) {
        String path = url(base.replaceFirst("^[^/]*//[^/]*", ""), match.route().routePath(), match.arguments());
        return query.isEmpty()
                ? path
                : path + '?' + UNSAFE.matcher(query).replaceAll(found -> Urls.encode(found.group()));
    }

    /** Returns the URL of a resource, if its type has a route of its own. */
    public Optional<String> resource(String base, String type, String id) {
        return Optional.ofNullable(paths.get(type))
                .map(path -> base + '/' + Urls.encodePath(path) + '/' + Urls.encode(id));
    }

    public Optional<String> description(String base) {
        return Optional.ofNullable(description).map(routePath -> url(base, routePath, List.of()));
    }

    public String rootPath() {
        return requireNonNull(Urls.decode(rootPath));
    }

    public boolean hasNamespace() {
        return depth > 0;
    }

    public boolean isInNamespace(String path) {
        return path.equals(rootPath) || path.startsWith(rootPath + '/');
    }

    /**
     * Returns the application's path for a reference: a link of ours, a path of ours, or one below the root. Where links
     * are paths, a client may have made one absolute with the host that it is calling.
     */
    public String pathOf(String base, URI href, @Nullable String host) {
        URI root = URI.create(base + '/');
        URI resolved = root.resolve(href);
        boolean addsHost = !root.isAbsolute() && host != null && host.equalsIgnoreCase(resolved.getRawAuthority());
        String link = addsHost ? resolved.getRawPath() : resolved.toString();
        if (link.startsWith(base + '/')) {
            return rootPath + link.substring(base.length());
        }
        String reference = href.toString();
        return hasNamespace() && isInNamespace(reference)
                ? reference
                : rootPath + (reference.startsWith("/") ? "" : "/") + reference;
    }
}
