package dev.linkage.jsonapi.openapi.describe;

import static dev.linkage.jsonapi.openapi.describe.Schemas.content;
import static dev.linkage.jsonapi.openapi.describe.Schemas.named;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Action;
import dev.linkage.jsonapi.web.Route;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.node.ObjectNode;

/** Fills in what each kind of route takes and answers. */
record Operations(ParameterSchemas queries, RequestSchemas requests, ResponseSchemas responses) {

    /** The answer of an extra route, until the application says what it is. */
    static final String UNKNOWN_SUCCESS = "2XX";

    private static final Map<Integer, String> ERRORS = Map.of(
            400, "BadRequest",
            401, "Unauthorized",
            403, "Forbidden",
            404, "NotFound",
            409, "Conflict",
            412, "PreconditionFailed",
            415, "UnsupportedMediaType",
            422, "Unprocessable");

    void standard(ObjectNode operation, StandardRoute endpoint) {
        operation.put("summary", summaryOf(endpoint));
        FieldDescription relationship = endpoint.relationship();
        if (endpoint.reads() || (relationship == null && endpoint.action() != Action.DELETE)) {
            operation.withArrayProperty("parameters").addAll(queries.of(endpoint));
        }
        if (endpoint.reads()) {
            read(operation, endpoint);
        } else {
            write(operation, endpoint);
        }
        errors(operation, 400);
        if (endpoint.route().path().contains("{")) {
            errors(operation, 404);
        }
    }

    void atomic(ObjectNode operation, AtomicSchemas schemas, int limit) {
        operation.put("summary", "Run several writes in one transaction");
        body(operation, AtomicSchemas.MEDIA_TYPE, schemas.request(limit));
        answer(operation, "200", "A result for each operation.")
                .set("content", content(AtomicSchemas.MEDIA_TYPE, schemas.results()));
        answer(operation, "204", "Done. No operation has a result.");
        errors(operation, 400, 403, 404, 409);
    }

    /** Describes a route of which only its handler knows more. */
    void unknown(ObjectNode operation, Route route) {
        ObjectNode content = content(Json.JSON_API, named("Document"));
        if (route.action().isEmpty()) {
            content.putObject("*/*");
        } else if (!route.method().equals("GET")
                && (!route.method().equals("DELETE") || route.relationship().isPresent())) {
            body(operation, Json.JSON_API, named("Document"));
        }
        answer(operation, UNKNOWN_SUCCESS, "Success.").set("content", content);
    }

    static void errors(ObjectNode operation, int... statuses) {
        for (int status : statuses) {
            operation
                    .withObjectProperty("responses")
                    .set(Integer.toString(status), Json.ref("responses", ERRORS.getOrDefault(status, "Error")));
        }
    }

    private void read(ObjectNode operation, StandardRoute endpoint) {
        FieldDescription relationship = endpoint.relationship();
        if (relationship != null && endpoint.action() == Action.READ) {
            document(operation, "200", "The linkage.", responses.linkageDocument(endpoint.type(), relationship));
        } else if (endpoint.isPaged()) {
            document(operation, "200", "One page.", responses.collection(endpoint.subject()));
        } else if (relationship != null) {
            document(operation, "200", "The resource, or null.", responses.optionalDocument(endpoint.subject()));
        } else {
            operation.withArrayProperty("parameters").add(Json.ref("parameters", "IfNoneMatch"));
            resource(operation, "200", endpoint);
            answer(operation, "304", "The client's copy is current.");
        }
    }

    private void write(ObjectNode operation, StandardRoute endpoint) {
        boolean onResource = endpoint.relationship() == null;
        boolean creates = onResource && endpoint.action() == Action.CREATE;
        if (!onResource || endpoint.action() != Action.DELETE) {
            body(operation, Json.JSON_API, requests.body(endpoint));
        }
        if (onResource && endpoint.action() != Action.DELETE) {
            ObjectNode answer = resource(operation, creates ? "201" : "200", endpoint);
            if (creates) {
                header(answer, "Location", "The URL of the new resource.");
            }
            if (!endpoint.type().isStored()) {
                answer(operation, "204", "Done, as it was sent.");
            }
        } else {
            answer(operation, "204", "Done.");
            document(operation, "200", "Done, with something to tell, such as warnings in meta.", named("Document"));
        }
        errors(operation, 403, 404, 409);
        if (!creates && endpoint.type().isStored()) {
            operation.withArrayProperty("parameters").add(Json.ref("parameters", "IfMatch"));
            errors(operation, 412);
        }
    }

    private ObjectNode resource(ObjectNode operation, String status, StandardRoute endpoint) {
        ObjectNode answer = document(operation, status, "The resource.", responses.document(endpoint.type()));
        header(answer, "ETag", "For If-Match and If-None-Match.");
        return answer;
    }

    private static void body(ObjectNode operation, String mediaType, ObjectNode schema) {
        operation.putObject("requestBody").put("required", true).set("content", content(mediaType, schema));
        errors(operation, 415, 422);
    }

    private static ObjectNode document(ObjectNode operation, String status, String description, ObjectNode schema) {
        return answer(operation, status, description).set("content", content(Json.JSON_API, schema));
    }

    private static ObjectNode answer(ObjectNode operation, String status, String description) {
        return operation.withObjectProperty("responses").putObject(status).put("description", description);
    }

    private static void header(ObjectNode answer, String name, String description) {
        answer.withObjectProperty("headers")
                .putObject(name)
                .put("description", description)
                .set("schema", Schemas.ofType("string"));
    }

    private static String summaryOf(StandardRoute endpoint) {
        FieldDescription relationship = endpoint.relationship();
        List<String> forms = switch (endpoint.action()) {
            case LIST -> List.of("List %s", "Read the related %s");
            case READ -> List.of("Read one of the %s", "Read the linkage of %s");
            case CREATE -> List.of("Create one of the %s", "Add to %s");
            case UPDATE -> List.of("Update one of the %s", "Set %s");
            case REPLACE -> List.of("Replace one of the %s", "Set %s");
            case DELETE -> List.of("Delete one of the %s", "Remove from %s");
        };
        return relationship == null
                ? forms.get(0).formatted(endpoint.type().name())
                : forms.get(1).formatted(relationship.name());
    }
}
