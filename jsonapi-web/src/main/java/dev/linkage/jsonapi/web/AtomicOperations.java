package dev.linkage.jsonapi.web;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.http.Negotiation;
import dev.linkage.jsonapi.web.http.QueryString;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/**
 * The Atomic Operations extension. Each operation becomes a request to its own route, so it meets the same guards,
 * handlers, rules and hooks; all run in one transaction.
 */
final class AtomicOperations {

    private static final String MEMBER = "atomic:operations";

    private final Call batch;
    private final Exchange exchange;
    private final LocalIds localIds;

    private AtomicOperations(Call batch) {
        this.batch = batch;
        this.exchange = batch.exchange();
        this.localIds = new LocalIds(batch.api());
    }

    /** Returns the route, if there is a stored type; it is open if a write to one is. */
    static Optional<Route> routeFor(Site site, List<Route> routes) {
        List<Route> stored = routes.stream()
                .filter(route -> route.site().isStored() && route.action().isPresent())
                .toList();
        boolean open = stored.stream().anyMatch(route -> route.isOpen() && route.isTransactional());
        Handler handler = open ? call -> new AtomicOperations(call).perform() : null;
        return stored.isEmpty()
                ? Optional.empty()
                : Optional.of(new Route("POST", site, "operations", null, handler, Set.of()));
    }

    private Response perform() {
        JsonApi api = batch.api();
        Negotiation.checkContentType(batch.header("Content-Type"), true, api.isLenient());
        Negotiation.checkAtomic(batch.header("Content-Type"), api.isLenient());
        exchange.answerWith(Negotiation.WITH_ATOMIC);
        checkRequest();
        List<Operation> operations = read(api.reader().json(batch.body()));

        List<String> stored = new ArrayList<>();
        for (Operation operation : operations) {
            Route route = at(operation, () -> operation.target(batch, api, "?").route());
            if (route.site().isStored()) {
                stored.add(route.type().orElseThrow());
            } else if (operations.size() > 1) {
                throw ApiError.of(400, "Separate transactions")
                        .detail("Resources of type '" + route.type().orElseThrow()
                                + "' can't be changed together with others.")
                        .pointer(operation.pointer())
                        .toException();
            }
        }
        List<Map<String, JsonNode>> results = stored.isEmpty()
                ? run(operations, api)
                : api.store().transaction(stored.get(0), within -> run(operations, within));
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

    private List<Operation> read(JsonNode document) {
        JsonNode list = document.path(MEMBER);
        if (!list.isArray() || list.isEmpty()) {
            throw Operation.malformed(
                    list.isMissingNode() ? "" : '/' + MEMBER,
                    "The body needs '" + MEMBER + "', an array of at least one operation.");
        }
        for (String other : List.of("data", "included", "errors", "atomic:results")) {
            if (document.has(other)) {
                throw Operation.malformed('/' + other, "A document of operations can't have '" + other + "'.");
            }
        }
        int limit = batch.api().limits().get(Limit.OPERATIONS);
        if (list.size() > limit) {
            throw ApiError.of(400, "Limit exceeded")
                    .detail("Send at most " + limit + " operations.")
                    .pointer('/' + MEMBER)
                    .toException();
        }
        return IntStream.range(0, list.size())
                .mapToObj(i -> new Operation(list.path(i), "/" + MEMBER + '/' + i))
                .toList();
    }

    private List<Map<String, JsonNode>> run(List<Operation> operations, JsonApi api) {
        return operations.stream()
                .map(operation -> at(operation, () -> run(operation, api)))
                .toList();
    }

    private Map<String, JsonNode> run(Operation operation, JsonApi api) {
        localIds.resolve(operation);
        Router.Match match = operation.target(batch, api, null);
        Route route = match.route();
        Request request =
                batch.request().derive(route.method(), route.site().expand(0, match.arguments()), operation.body());
        return exchange.run(new Call(exchange, request, match, api), response -> {
            JsonNode data = response.document()
                    .map(document -> document.include().toData())
                    .filter(JsonNode::isObject)
                    .orElse(null);
            localIds.define(operation, data);
            return data == null || !route.isOnResource() ? Map.of() : Map.of("data", data);
        });
    }

    /** Points whatever goes wrong at its operation. */
    private <T> T at(Operation operation, Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            Response refusal = exchange.refusalOf(e);
            List<ApiError> errors = refusal.errors().stream()
                    .map(error -> error.source().containsKey("header")
                            ? error
                            : error.pointer(operation.pointer() + error.source().getOrDefault("pointer", "")))
                    .toList();
            throw new Failures.Refusal(errors.isEmpty() ? refusal : refusal.replacedBy(Response.errors(errors)));
        }
    }
}
