package dev.linkage.jsonapi.openapi.describe;

import dev.linkage.jsonapi.openapi.json.Json;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Small pieces of JSON Schema. */
final class Schemas {

    private Schemas() {}

    static ObjectNode named(String name) {
        return Json.ref("schemas", name);
    }

    static ObjectNode ofType(String type) {
        return Json.object().put("type", type);
    }

    static ObjectNode among(List<String> texts) {
        return ofType("string").set("enum", Json.strings(texts));
    }

    static ObjectNode arrayOf(JsonNode items) {
        return ofType("array").set("items", items);
    }

    static ObjectNode object(ObjectNode properties, List<String> required) {
        ObjectNode schema = ofType("object");
        if (!required.isEmpty()) {
            schema.set("required", Json.strings(required));
        }
        return schema.set("properties", properties);
    }

    static ObjectNode object(ObjectNode properties, String... required) {
        return object(properties, List.of(required));
    }

    static ObjectNode anyOf(List<ObjectNode> choices) {
        return choices.size() == 1
                ? choices.get(0)
                : Json.object().set("anyOf", Json.array().addAll(choices));
    }

    static ObjectNode orNull(ObjectNode schema) {
        return anyOf(List.of(schema, ofType("null")));
    }

    /** Returns the {@code content} of a request or a response. */
    static ObjectNode content(String mediaType, JsonNode schema) {
        return Json.object().set(mediaType, Json.object().set("schema", schema));
    }
}
