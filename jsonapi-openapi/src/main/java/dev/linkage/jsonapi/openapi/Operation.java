package dev.linkage.jsonapi.openapi;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.openapi.contract.CompiledOperation;
import dev.linkage.jsonapi.openapi.contract.ValidInput;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Call;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The operation that a request to {@link OpenApiRoutes} is for, and its input. For one thread. */
public final class Operation {

    static final String ENDPOINT = Operation.class.getName() + ".endpoint";

    private final Call call;
    private final CompiledOperation endpoint;
    private @Nullable ValidInput input;

    private Operation(Call call, CompiledOperation endpoint) {
        this.call = call;
        this.endpoint = endpoint;
    }

    /**
     * Returns the operation of a call, to its handler or to a guard. A guard that asks for input has it validated early.
     *
     * @throws IllegalArgumentException if its route is from no description
     */
    public static Operation of(Call call) {
        String name = Operation.class.getName();
        Operation operation = call.value(name, Operation.class)
                .or(() -> call.value(ENDPOINT, CompiledOperation.class).map(endpoint -> new Operation(call, endpoint)))
                .orElseThrow(() -> new IllegalArgumentException(call.route() + " is from no description"));
        call.put(name, operation);
        return operation;
    }

    /** Returns its {@code operationId}; without one, its method and path, such as {@code GET /pets}. */
    public String id() {
        return endpoint.id();
    }

    /** Returns a copy of its Operation Object, in OpenAPI 3, with the parameters of its path among its own. */
    public ObjectNode definition() {
        return endpoint.definition();
    }

    /**
     * Returns the valid value of a parameter, in the JSON type of its schema. If the request has none, that is its
     * default, or else a missing node. In Swagger 2.0, the body and each field of a form are parameters too.
     *
     * @param name as it is declared. Where two share one, put the location first: {@code query:id}.
     * @throws IllegalArgumentException if the operation has no such parameter
     */
    public JsonNode parameter(String name) {
        JsonNode value = input().parameters().get(name);
        if (value == null) {
            throw new IllegalArgumentException("The operation '" + id() + "' has no parameter '" + name + "'."
                    + Names.advice(name, input().parameters().keySet()));
        }
        return value;
    }

    /**
     * Returns the valid body, if it is JSON, a URL-encoded form or plain text. Otherwise, and if there is none, it
     * returns a missing node, and {@link Call#body} has the bytes.
     */
    public JsonNode body() {
        return input().body();
    }

    /**
     * Checks any value against a schema among the description's components, or its definitions. Neither {@code readOnly} nor
     * {@code writeOnly} counts.
     *
     * @param value a {@code JsonNode}, or else what Jackson's defaults make of it
     * @return an error with the status 400 for each fault, whose pointer starts at the value; none if it is valid
     * @throws IllegalArgumentException if there is no such schema
     */
    public List<ApiError> validate(String schema, @Nullable Object value) {
        return endpoint.schemas().check(schema, Json.treeOf(value));
    }

    ValidInput input() {
        if (input == null) {
            input = endpoint.read(call);
        }
        return input;
    }
}
