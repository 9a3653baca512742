package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.http.Negotiation;
import dev.linkage.jsonapi.web.http.QueryString;
import dev.linkage.jsonapi.web.internal.batch.AtomicOperations;
import dev.linkage.jsonapi.web.internal.batch.OperationRouter;
import dev.linkage.jsonapi.web.internal.query.QueryParameters;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.Router;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Serves the route of atomic operations, and takes each of them through the exchange of that request. */
final class BatchHandler implements AtomicOperations.Dispatcher {

    private final Call batch;
    private final Exchange exchange;

    private BatchHandler(Call batch) {
        this.batch = batch;
        this.exchange = batch.exchange();
    }

    static Response handle(Call batch) {
        return new BatchHandler(batch).respond();
    }

    private Response respond() {
        JsonApi api = batch.api();
        Negotiation.checkContentType(batch.header("Content-Type"), true, api.isLenient());
        Negotiation.checkAtomic(batch.header("Content-Type"), api.isLenient());
        exchange.answerWith(Negotiation.WITH_ATOMIC);
        checkRequest();
        Routes routes = batch.routes();
        OperationRouter router = new OperationRouter(
                routes.router(),
                routes.keys(),
                match -> routes.routeOf(match.route())
                        .appliesTo(batch.request().derive(match.route().method(), match.path(), new byte[0]), routes),
                href -> routes.urls().pathOf(exchange.base(), href, batch.header("Host")));
        List<Map<String, JsonNode>> results = new AtomicOperations(api, router, this).perform(batch.body());
        return results.stream().allMatch(Map::isEmpty)
                ? Response.of(204)
                : Response.of(200, api.extension("atomic:results", results));
    }

    private void checkRequest() {
        if (batch.header("If-Match") != null) {
            throw ApiError.of(400, "Invalid header")
                    .detail("If-Match can't name the resources of a batch. Send their versions as attributes.")
                    .header("If-Match")
                    .toException();
        }
        for (Map.Entry<String, String> parameter :
                QueryString.parse(batch.request().queryString())) {
            if (!QueryParameters.isCustom(parameter.getKey())) {
                throw ApiError.of(400, "Unknown parameter")
                        .detail("Atomic operations take no such parameter.")
                        .parameter(parameter.getKey())
                        .toException();
            }
        }
    }

    @Override
    public @Nullable JsonNode dispatch(Router.Match match, byte[] body, JsonApi within) {
        batch.request().authorize(match.route().method(), match.path());
        Request request = batch.request().derive(match.route().method(), match.path(), body);
        return exchange.run(
                        Call.of(exchange, request, match, within),
                        response -> response.document()
                                .map(document -> document.include().toData())
                                .filter(JsonNode::isObject))
                .orElse(null);
    }

    @Override
    public boolean createsPlainly(RouteKey key) {
        Route route = batch.routes().routeOf(key);
        return route.isOnResource() && route.is(Action.CREATE) && route.handler() == StoreHandler.INSTANCE;
    }

    @Override
    public RuntimeException refusal(RuntimeException failure, UnaryOperator<ApiError> change) {
        Response refusal = exchange.refusalOf(failure);
        List<ApiError> errors = refusal.errors().stream().map(change).toList();
        return new ErrorMapper.Refusal(errors.isEmpty() ? refusal : refusal.replacedBy(Response.errors(errors)));
    }
}
