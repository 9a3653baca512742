package dev.linkage.jsonapi.web.internal.batch;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import dev.linkage.jsonapi.web.internal.routing.Router;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Finds the route that an atomic operation stands for.
 *
 * @param router the routes by path
 * @param routes all routes
 * @param applies tells whether a route's conditions hold
 * @param pathOf gives the application's path for an {@code href}
 */
public record OperationRouter(
        Router router, List<RouteKey> routes, Predicate<Router.Match> applies, Function<URI, String> pathOf) {

    /**
     * Returns the route, and the arguments of its path.
     *
     * @param placeholder what stands for a local id, before any is known
     */
    Router.Match find(AtomicOperation operation, JsonApi api, @Nullable String placeholder) {
        Router.Match match = match(operation, api, placeholder);
        if (match.route().isOnResource()
                && match.route().isStandard("DELETE")
                && operation.node().path("data").isArray()) {
            // It would delete the owner, where the client meant to unlink its members.
            throw AtomicOperation.malformed(
                    "/data", "To remove members, name their relationship. To remove the resource, leave 'data' out.");
        }
        return match;
    }

    private Router.Match match(AtomicOperation operation, JsonApi api, @Nullable String placeholder) {
        JsonNode node = operation.node();
        String method = operation.method();
        if (node.has("ref") && node.has("href")) {
            throw AtomicOperation.malformed("", "Give 'ref' or 'href', but not both.");
        }
        if (node.has("href")) {
            return byHref(operation, api);
        }
        boolean hasRef = node.has("ref");
        if (!hasRef && method.equals("DELETE")) {
            throw AtomicOperation.malformed("", "A removal needs 'ref' or 'href'.");
        }
        String member = hasRef ? "ref" : "data";
        JsonNode named = node.path(member);
        if (!named.isObject()) {
            throw AtomicOperation.malformed(
                    node.has(member) ? '/' + member : "", "'" + member + "' must be an object.");
        }
        String type = AtomicOperation.text(named, member, "type");
        String relationship =
                hasRef && named.has("relationship") ? AtomicOperation.text(named, member, "relationship") : null;
        if (method.equals("POST") && relationship == null) {
            operation.checkNamesItsData(named);
            return route(api, type, null, method, List.of());
        }
        String id = placeholder != null && !named.hasNonNull("id") && named.has("lid")
                ? placeholder
                : api.isLenient() && named.path("id").isIntegralNumber()
                        ? named.path("id").asString()
                        : AtomicOperation.text(named, member, "id");
        return route(api, type, relationship, method, List.of(id));
    }

    private Router.Match byHref(AtomicOperation operation, JsonApi api) {
        Router.Match match = Router.choose(
                Router.applying(router.find(pathOf.apply(operation.href()), api), applies), operation.method(), api);
        if (match == null || !match.route().isStandard(operation.method())) {
            throw AtomicOperation.malformed("/href", "This operation can't be applied to what 'href' names.");
        }
        return match;
    }

    /** Of several routes for one type, the first that is open is taken. A subtype may use that of a supertype. */
    private Router.Match route(
            JsonApi api, String typeName, @Nullable String relationship, String method, List<String> arguments) {
        String type = api.type(typeName).map(TypeDescription::name).orElse(typeName);
        List<RouteKey> ofType = routes.stream()
                .filter(route -> route.isStandard()
                        && route.routePath().parameters().size()
                                == (route.routePath().isMember() ? 1 : 0))
                .filter(route -> route.routePath().isOpenTo(api))
                .filter(route -> relationship == null
                        ? route.isOnResource()
                        : Optional.ofNullable(route.routePath().relationship())
                                .map(RoutePath.Link::name)
                                .filter(name -> name.equals(relationship)
                                        || (api.isLenient() && Names.loose(name).equals(Names.loose(relationship))))
                                .isPresent())
                .filter(route -> type.equals(route.routePath().type()))
                .toList();
        if (ofType.isEmpty()) {
            Optional<TypeDescription> supertype = api.types().stream()
                    .filter(each -> each.subtypes().stream()
                            .anyMatch(subtype -> subtype.name().equals(type)))
                    .reduce((outer, inner) -> inner);
            if (supertype.isPresent()) {
                return route(api, supertype.get().name(), relationship, method, arguments);
            }
            throw ApiError.of(404, "Not found")
                    .detail("There is no route for "
                            + Names.quote(relationship == null ? type : type + '.' + relationship)
                            + ". A nested resource needs 'href'.")
                    .toException();
        }
        List<Router.Match> matches = ofType.stream()
                .filter(route -> route.isStandard(method))
                .map(route -> new Router.Match(route, arguments))
                .toList();
        return Optional.ofNullable(
                        matches.isEmpty() ? null : Router.choose(Router.applying(matches, applies), method, api))
                .orElseThrow(() -> ApiError.of(403, "Forbidden")
                        .detail("This write is not enabled.")
                        .toException());
    }
}
