package dev.linkage.jsonapi.web.internal.batch;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.config.Limit;
import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.web.internal.routing.RouteKey;
import dev.linkage.jsonapi.web.internal.routing.RoutePath;
import dev.linkage.jsonapi.web.internal.routing.Router;
import dev.linkage.jsonapi.write.Identifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The Atomic Operations extension. Each operation becomes a request to its own route, so it meets the same guards,
 * handlers, rules and hooks; all run in one transaction.
 */
public final class AtomicOperations {

    private static final String MEMBER = "atomic:operations";

    private final JsonApi api;
    private final OperationRouter router;
    private final Dispatcher dispatcher;
    private final LocalIds localIds;

    /** For each operation, its route if that {@linkplain Dispatcher#createsPlainly creates plainly}. */
    private final List<Optional<RouteKey>> plainCreates = new ArrayList<>();

    /** Takes one operation the way that a request of its own would go. */
    public interface Dispatcher {

        /** Serves a request within a view of the API, and returns the primary data of the answer if that is one resource. */
        @Nullable
        JsonNode dispatch(Router.Match match, byte[] body, JsonApi within);

        /** Returns whether a route creates a resource with no handler of the application's. */
        boolean createsPlainly(RouteKey route);

        /** Returns what to throw for a failure, with each of its errors changed by a function. */
        RuntimeException refusal(RuntimeException failure, UnaryOperator<ApiError> change);
    }

    public AtomicOperations(JsonApi api, OperationRouter router, Dispatcher dispatcher) {
        this.api = api;
        this.router = router;
        this.dispatcher = dispatcher;
        this.localIds = new LocalIds(api);
    }

    /** Runs the operations of a request body, and returns the result of each. */
    public List<Map<String, JsonNode>> perform(byte[] body) {
        List<AtomicOperation> operations = read(api.reader().json(body));

        List<String> stored = new ArrayList<>();
        for (AtomicOperation operation : operations) {
            Router.Match match = at(operation, () -> router.find(operation, api, "?"));
            RoutePath routePath = match.route().routePath();
            plainCreates.add(Optional.of(match.route()).filter(dispatcher::createsPlainly));
            if (routePath.isStored()) {
                stored.add(requireNonNull(routePath.type()));
            } else if (operations.size() > 1) {
                throw ApiError.of(400, "Separate transactions")
                        .detail("Resources of type '" + routePath.type() + "' can't be changed together with others.")
                        .pointer(operation.pointer())
                        .toException();
            }
        }
        if (stored.isEmpty()) {
            return run(operations, api);
        }
        Function<JsonApi, List<Map<String, JsonNode>>> work = within -> run(operations, within);
        return stored.size() == 1
                ? api.store().transaction(stored.get(0), work)
                : api.store().batch(stored.get(0), work);
    }

    private List<AtomicOperation> read(JsonNode document) {
        JsonNode list = document.path(MEMBER);
        if (!list.isArray() || list.isEmpty()) {
            throw AtomicOperation.malformed(
                    list.isMissingNode() ? "" : '/' + MEMBER,
                    "The body needs '" + MEMBER + "', an array of at least one operation.");
        }
        for (String other : List.of("data", "included", "errors", "atomic:results")) {
            if (document.has(other)) {
                throw AtomicOperation.malformed('/' + other, "A document of operations can't have '" + other + "'.");
            }
        }
        int limit = api.limits().get(Limit.OPERATIONS);
        if (list.size() > limit) {
            throw ApiError.of(400, "Limit exceeded")
                    .detail("Send at most " + limit + " operations.")
                    .pointer('/' + MEMBER)
                    .toException();
        }
        return IntStream.range(0, list.size())
                .mapToObj(i -> new AtomicOperation(list.path(i), "/" + MEMBER + '/' + i))
                .toList();
    }

    /** Creates that follow one another on a route have their members looked up together, once its guards have let the first pass. */
    private List<Map<String, JsonNode>> run(List<AtomicOperation> operations, JsonApi within) {
        List<Map<String, JsonNode>> results = new ArrayList<>();
        while (results.size() < operations.size()) {
            int first = results.size();
            results.addAll(runEach(List.of(operations.get(first)), within));
            Optional<RouteKey> route = plainCreates.get(first);
            int end = first + 1;
            while (route.isPresent()
                    && end < operations.size()
                    && plainCreates.get(end).equals(route)) {
                end++;
            }
            List<AtomicOperation> alike = operations.subList(first + 1, end);
            if (alike.size() > 1) {
                List<Identifier> members =
                        alike.stream().flatMap(AtomicOperation::members).toList();
                results.addAll(within.store().linkingTo(members, () -> runEach(alike, within)));
            }
        }
        return results;
    }

    private List<Map<String, JsonNode>> runEach(List<AtomicOperation> operations, JsonApi within) {
        return operations.stream()
                .map(operation -> at(operation, () -> run(operation, within)))
                .toList();
    }

    private Map<String, JsonNode> run(AtomicOperation operation, JsonApi within) {
        localIds.resolve(operation);
        Router.Match match = router.find(operation, within, null);
        JsonNode data = dispatcher.dispatch(match, operation.body(), within);
        localIds.define(operation, data);
        return data == null || !match.route().isOnResource() ? Map.of() : Map.of("data", data);
    }

    /** Points whatever goes wrong at its operation. */
    private <T> T at(AtomicOperation operation, Supplier<T> work) {
        try {
            return work.get();
        } catch (RuntimeException e) {
            throw dispatcher.refusal(
                    e,
                    error -> error.source().containsKey("header")
                            ? error
                            : error.pointer(operation.pointer() + error.source().getOrDefault("pointer", "")));
        }
    }
}
