package dev.linkage.jsonapi.internal.json;

import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/** Small pieces of JSON Schema 2020-12. */
public final class JsonSchemas {

    private JsonSchemas() {}

    /** Returns the schema that allows every value. */
    public static ObjectNode anything() {
        return JsonNodeFactory.instance.objectNode();
    }

    static ObjectNode ofType(String type) {
        return anything().put("type", type);
    }

    /** Returns the schema of values that have the JSON type of a sample. */
    static ObjectNode like(JsonNode sample) {
        return switch (sample.getNodeType()) {
            case STRING -> ofType("string");
            case NUMBER -> ofType("number");
            case BOOLEAN -> ofType("boolean");
            case OBJECT -> ofType("object");
            case ARRAY -> ofType("array").set("items", anything());
            default -> anything();
        };
    }

    static ObjectNode anyOf(ObjectNode... choices) {
        ObjectNode union = anything();
        union.putArray("anyOf").addAll(List.of(choices));
        return union;
    }

    static ObjectNode among(List<JsonNode> constants) {
        boolean alike = constants.stream().map(JsonNode::getNodeType).distinct().count() == 1;
        ObjectNode schema = alike ? like(constants.get(0)) : anything();
        constants.stream().distinct().forEach(schema.putArray("enum")::add);
        return schema;
    }

    /** Returns a schema that also allows one more value, which is usually null. It may change the given one. */
    public static ObjectNode or(ObjectNode schema, JsonNode value) {
        if (schema.isEmpty()) {
            return schema;
        }
        if (!value.isNull() || !schema.has("type")) {
            ObjectNode union = schema.has("anyOf") ? schema : anyOf(schema);
            union.withArrayProperty("anyOf")
                    .add(value.isNull() ? ofType("null") : anything().set("const", value));
            return union;
        }
        if (schema.path("type").isString()) {
            String type = schema.path("type").stringValue();
            schema.putArray("type").add(type).add("null");
            if (schema.has("enum")) {
                schema.withArrayProperty("enum").addNull();
            }
        }
        return schema;
    }
}
