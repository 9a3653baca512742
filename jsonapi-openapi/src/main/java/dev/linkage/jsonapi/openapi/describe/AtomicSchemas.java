package dev.linkage.jsonapi.openapi.describe;

import static dev.linkage.jsonapi.openapi.describe.Schemas.among;
import static dev.linkage.jsonapi.openapi.describe.Schemas.anyOf;
import static dev.linkage.jsonapi.openapi.describe.Schemas.arrayOf;
import static dev.linkage.jsonapi.openapi.describe.Schemas.named;
import static dev.linkage.jsonapi.openapi.describe.Schemas.object;
import static dev.linkage.jsonapi.openapi.describe.Schemas.ofType;

import dev.linkage.jsonapi.FieldDescription;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Action;
import java.util.ArrayList;
import java.util.List;
import tools.jackson.databind.node.ObjectNode;

/**
 * The documents of the Atomic Operations extension, which has one kind of operation for each open write.
 *
 * @param writes the routes that an operation can stand for
 */
record AtomicSchemas(List<StandardRoute> writes, RequestSchemas requests) {

    static final String MEDIA_TYPE = Json.JSON_API + ";ext=\"https://jsonapi.org/ext/atomic\"";

    ObjectNode request(int limit) {
        List<ObjectNode> kinds = writes.stream().map(this::operation).toList();
        ObjectNode list = arrayOf(kinds.isEmpty() ? ofType("object") : define("AtomicOperation", anyOf(kinds)))
                .put("minItems", 1)
                .put("maxItems", limit);
        return define("AtomicRequest", object(Json.object().set("atomic:operations", list), "atomic:operations"));
    }

    ObjectNode results() {
        List<ObjectNode> written = writes.stream()
                .filter(write -> write.relationship() == null && write.action() != Action.DELETE)
                .map(write -> requests.responses().anyResource(write.type()))
                .distinct()
                .toList();
        ObjectNode result = object(Json.object().set("data", written.isEmpty() ? named("Resource") : anyOf(written)));
        ObjectNode members = Json.object()
                .set("atomic:results", arrayOf(define("AtomicResult", result)))
                .set("links", named("DocumentLinks"))
                .set("meta", named("Meta"));
        return define("AtomicResponse", object(members));
    }

    private ObjectNode operation(StandardRoute write) {
        String op = switch (write.action()) {
            case CREATE -> "add";
            case DELETE -> "remove";
            default -> "update";
        };
        boolean onResource = write.relationship() == null;
        ObjectNode members = Json.object().set("op", among(List.of(op)));
        List<String> required = new ArrayList<>(List.of("op"));
        members.set(
                "href",
                ofType("string")
                        .put("description", "A path like `" + write.route().path() + "`."));
        if (write.isNested()) {
            required.add("href");
        } else if (!onResource || write.action() != Action.CREATE) {
            members.set("ref", reference(write));
        }
        if (!onResource || write.action() != Action.DELETE) {
            members.set("data", requests.data(write));
            required.add("data");
        }
        return define(
                Components.nameOf(write.route().name()) + "Operation",
                object(members.set("meta", named("Meta")), required).put("additionalProperties", false));
    }

    private static ObjectNode reference(StandardRoute write) {
        ObjectNode members = Json.object()
                .set("type", ResponseSchemas.typeNames(write.type()))
                .set("id", ofType("string"))
                .set("lid", ofType("string"));
        FieldDescription relationship = write.relationship();
        ObjectNode schema = relationship == null
                ? object(members, "type")
                : object(members.set("relationship", among(List.of(relationship.name()))), "type", "relationship");
        return schema.put("additionalProperties", false);
    }

    private ObjectNode define(String name, ObjectNode schema) {
        return requests.components().define(name, schema);
    }
}
