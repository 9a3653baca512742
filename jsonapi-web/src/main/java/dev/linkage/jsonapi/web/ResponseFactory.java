package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.Document;
import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.Query;
import dev.linkage.jsonapi.TypeDescription;
import dev.linkage.jsonapi.internal.errors.RequestErrors;
import dev.linkage.jsonapi.internal.text.Urls;
import dev.linkage.jsonapi.web.internal.query.QueryParameters;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Turns what a handler returned into a response, by what its route is for. */
final class ResponseFactory {

    private final Call call;
    private final Route route;
    private final JsonApi api;

    ResponseFactory(Call call) {
        this.call = call;
        this.route = call.route();
        this.api = call.api();
    }

    Response responseTo(@Nullable Object returned) {
        Object given = returned instanceof Optional<?> optional ? optional.orElse(null) : returned;
        // Any other object may be an entity that is not exposed, and so nobody's to see.
        if (route.action().isEmpty() && (given instanceof Map || given instanceof JsonNode) && !api.isResource(given)) {
            return call.json(given);
        }
        Object answer = visible(given);
        if (answer instanceof Response response) {
            return response;
        }
        RoutePath.Link link = route.routePath().relationship();
        boolean reads = call.reads();
        if (answer == null && meansNotFound(returned)) {
            return Response.errors(List.of(RequestErrors.notFound()));
        }
        if (answer == null && !(reads && route.action().isPresent())) {
            return Response.of(204);
        }
        boolean many = link == null ? route.is(Action.LIST) : link.toMany();
        Document document =
                answer instanceof Document own ? own : documentOf(answer == null && many ? List.of() : answer);
        if (route.isOnResource() && route.is(Action.CREATE)) {
            return created(document);
        }
        return Response.of(200, reads || route.isOnResource() ? document.at(call.location()) : document);
    }

    /**
     * A write returns null when it has nothing to say, and so only an empty {@code Optional} says that it found nothing. Under a rule
     * that must not be told from finding what is hidden.
     */
    private boolean meansNotFound(@Nullable Object nothing) {
        if (route.action().isEmpty()) {
            return nothing instanceof Optional
                    && call.pipeline().writes()
                    && api.types().stream().anyMatch(TypeDescription::hasAccessRules);
        }
        return route.isOnResource()
                && route.routePath().isMember()
                && (route.is(Action.READ) || nothing instanceof Optional);
    }

    /** A standard route answers alike for what is hidden and what is missing. On an extra one, the first must become the second. */
    private @Nullable Object visible(@Nullable Object answer) {
        return route.action().isEmpty() && call.exchange().caller() != null
                ? call.pipeline().visible(answer)
                : answer;
    }

    /** Returns a 201 that leads to the new resource's own route, or to its place under this one. */
    Response created(Document document, String type, String id) {
        String location = call.links()
                .resource(call.exchange().base(), type, id, call.arguments())
                .orElseGet(() -> call.location() + '/' + Urls.encode(id));
        return Response.of(201, document.at(location)).header("Location", location);
    }

    private Response created(Document document) {
        JsonNode data = document.toData();
        return data.has("id")
                ? created(
                        document, data.path("type").asString(), data.path("id").asString())
                : Response.of(201, document);
    }

    private Document documentOf(@Nullable Object answer) {
        Query query = queryFor(answer);
        Document document;
        if (answer instanceof Stream<?> stream) {
            document = api.collection(stream);
        } else if (answer instanceof Collection<?> all
                && query != null
                && route.action().isPresent()
                && !isStored(query)) {
            document = api.select(query, all);
        } else {
            document = answer instanceof Iterable<?> resources ? api.collection(resources) : api.document(answer);
        }
        if (query == null && answer instanceof Collection<?> all && all.isEmpty()) {
            // It has no type by which to tell what would have been done with a full one.
            call.pipeline()
                    .parameters()
                    .forEach(each -> call.request().parametersRead().add(each.getKey()));
        } else if (query == null && route.readsCollection()) {
            QueryParameters.checkNoNarrowing(call.pipeline().parameters());
        }
        document =
                query == null ? QueryParameters.apply(document, call.pipeline().parameters()) : document.query(query);
        return route.routePath().relationship() != null && !route.is(Action.LIST) ? document.identifiers() : document;
    }

    /** An extra route can answer with any type, so its query is for the type of its answer. */
    private @Nullable Query queryFor(@Nullable Object answer) {
        if ((route.action().isPresent() || answer instanceof Stream || answer instanceof Map)
                && call.baseQuery().isPresent()) {
            return call.query();
        }
        Stream<?> objects = answer instanceof Collection<?> all
                ? all.stream()
                : answer instanceof Stream || answer instanceof Iterable ? Stream.empty() : Stream.ofNullable(answer);
        List<String> types =
                objects.map(object -> api.typeOf(object).name()).distinct().toList();
        if (types.size() != 1) {
            return null;
        }
        return answer instanceof Collection
                ? call.pipeline().query(api.query(types.get(0)), Set.of())
                : call.pipeline().queryOfOne(types.get(0), Set.of());
    }

    private boolean isStored(Query query) {
        return api.type(query.type()).orElseThrow().isStored();
    }
}
