package dev.linkage.jsonapi.web.internal.routing;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.internal.text.Urls;
import dev.linkage.jsonapi.web.http.Forwarded;
import java.net.URI;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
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
    private final Map<Mount, MountLinks> links = new LinkedHashMap<>();
    private final boolean trustsProxy;

    /** The first of the mounts is the root. */
    public RouteUrls(
            JsonApi api,
            RoutePath root,
            RoutePath version,
            LinkTargets targets,
            List<Mount> mounts,
            List<RouteKey> routes,
            boolean trustsProxy) {
        String base = api.baseUrl();
        String suffix = version.expand(0, List.of());
        this.configured = base.isEmpty() || base.endsWith(suffix) ? base : base + suffix;
        this.rootPath = root.expand(0, List.of());
        this.depth = root.segments().size();
        Map<List<Object>, MountLinks> distinct = new HashMap<>();
        for (Mount mount : mounts) {
            Map<String, RoutePath> collections = targets.collectionsFrom(mount);
            Optional<RoutePath> description = targets.descriptionFrom(mount);
            links.put(
                    mount,
                    distinct.computeIfAbsent(
                            List.of(collections, description),
                            any -> new MountLinks(collections, description, depth, api, routes)));
        }
        this.trustsProxy = trustsProxy;
    }

    /** Returns the URL of the root of the routes, as far as it is known without a request. */
    public String base() {
        return base("", null, name -> Optional.empty());
    }

    /**
     * Returns the URL of the root of the routes for one request.
     *
     * @param publicRoot what clients call the context path, if the server knows
     */
    public String base(String contextPath, @Nullable String publicRoot, Function<String, Optional<String>> headers) {
        if (!configured.isEmpty() && !configured.startsWith("/")) {
            return configured;
        }
        if (publicRoot != null) {
            boolean inContext = (configured + '/').startsWith(contextPath + '/');
            return publicRoot
                    + (configured.isEmpty() ? rootPath : configured.substring(inContext ? contextPath.length() : 0));
        }
        String proxy = trustsProxy ? Forwarded.root(headers) : "";
        return proxy + (configured.isEmpty() ? contextPath + rootPath : configured);
    }

    /** Returns the host that a client called, in lower case and without its port. */
    public String hostOf(@Nullable String publicRoot, Function<String, Optional<String>> headers) {
        String root = publicRoot != null ? publicRoot : trustsProxy ? Forwarded.root(headers) : "";
        String authority = root.contains("://")
                ? root.replaceFirst("^[^/]*//([^/]*).*", "$1")
                : headers.apply("Host").orElse("");
        return authority.replaceFirst("\\.?(:[0-9]*)?$", "").toLowerCase(Locale.ROOT);
    }

    /** Returns the same object for mounts whose links agree. */
    public MountLinks linksOf(Mount mount) {
        return requireNonNull(links.get(mount));
    }

    /** Returns the links of the deepest mount that an encoded path lies in, or else those of the root. */
    public MountLinks linksAt(String path) {
        Mount place = new Mount(RoutePath.split(path), Set.of(), Set.of());
        return linksOf(links.keySet().stream()
                .reduce((first, later) -> later.encloses(place)
                                && later.segments().size() > first.segments().size()
                        ? later
                        : first)
                .orElseThrow());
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

    public String rootPath() {
        return requireNonNull(Urls.decode(rootPath));
    }

    public boolean hasNamespace() {
        return depth > 0;
    }

    public boolean isInNamespace(String path) {
        return path.equals(rootPath)
                || path.startsWith(rootPath + '/')
                || (hasNamespace() && path.startsWith(rootPath + ';'));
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
