package dev.linkage.jsonapi.openapi.contract;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.openapi.json.Json;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Rewrites the schemas of a Swagger 2.0 document, which may use more of JSON Schema than OpenAPI 3.0 has. */
final class Swagger2Schemas {
    private final DescriptionNode root;

    /** By the pointer of each definition, and of any other schema that is referred to. */
    private final Map<String, String> names = new LinkedHashMap<>();

    Swagger2Schemas(DescriptionNode root) {
        this.root = root;
        root.get("definitions").members().entrySet().stream()
                .sorted(Comparator.comparing(
                        definition -> !componentName(definition.getKey()).equals(definition.getKey())))
                .forEach(definition -> nameOf(definition.getValue().pointer(), definition.getKey()));
    }

    /** Returns a name with only the characters that OpenAPI 3 allows. */
    static String componentName(String name) {
        return name.replaceAll("[^\\w.-]", "_");
    }

    /** Call it after all other schemas have been upgraded. */
    Map<String, JsonNode> components() {
        Map<String, JsonNode> components = new LinkedHashMap<>();
        while (components.size() < names.size()) {
            List.copyOf(names.keySet())
                    .forEach(pointer -> components.computeIfAbsent(
                            requireNonNull(names.get(pointer)),
                            name -> upgraded(root.json().at(pointer))));
        }
        return components;
    }

    JsonNode upgraded(JsonNode old) {
        if (old instanceof ArrayNode list) {
            return Json.array().addAll(list.valueStream().map(this::upgraded).toList());
        }
        if (!(old instanceof ObjectNode object)) {
            return old;
        }
        ObjectNode schema = object.deepCopy();
        DescriptionNode node = new DescriptionNode(root.json(), "", old);
        if (node.isReference()) {
            String target = node.target().pointer();
            return schema.setAll(Json.ref("schemas", nameOf(target, target.replaceFirst("^/(definitions/)?", ""))));
        }
        if (schema.has("x-nullable")) {
            schema.put("nullable", schema.remove("x-nullable").asBoolean(false));
        }
        if (old.path("discriminator").isString()) {
            schema.putObject("discriminator").set("propertyName", old.path("discriminator"));
        }
        for (String keyword : List.of("items", "additionalProperties", "allOf", "anyOf", "oneOf", "not")) {
            if (old.has(keyword)) {
                schema.set(keyword, upgraded(old.path(keyword)));
            }
        }
        old.path("properties")
                .forEachEntry((name, member) ->
                        schema.withObjectProperty("properties").set(name, upgraded(member)));
        if (schema.path("items") instanceof ArrayNode positions) {
            // OpenAPI 3.0 has no schema for each position.
            schema.putObject("items").set("anyOf", positions);
        }
        upgradeType(schema);
        return schema;
    }

    private static void upgradeType(ObjectNode schema) {
        JsonNode declared = schema.path("type");
        List<String> types = (declared.isArray() ? declared.valueStream() : Stream.of(declared))
                .filter(JsonNode::isString)
                .map(JsonNode::stringValue)
                .toList();
        List<String> others =
                types.stream().filter(type -> !type.equals("null")).toList();
        boolean nullable = others.size() < types.size();
        if (others.size() > 1) {
            ArrayNode choices = schema.without("type")
                    .withArrayProperty("allOf")
                    .addObject()
                    .putArray("anyOf");
            boolean allowsNull = nullable || schema.path("nullable").asBoolean(false);
            others.forEach(type -> setType(choices.addObject(), type, allowsNull));
            schema.remove("nullable");
        } else if (others.size() == 1) {
            setType(schema, others.get(0), nullable);
        } else if (nullable) {
            setType(schema, "string", true);
            schema.putArray("enum").addNull();
        }
    }

    private static void setType(ObjectNode schema, String type, boolean nullable) {
        schema.put("type", type);
        if (type.equals("file")) {
            schema.put("type", "string").put("format", "binary");
        } else if (type.equals("array")) {
            schema.withObjectProperty("items");
        }
        if (nullable) {
            schema.put("nullable", true);
        }
    }

    private String nameOf(String pointer, String wanted) {
        String name = names.get(pointer);
        if (name == null) {
            name = componentName(wanted);
            while (names.containsValue(name)) {
                name += '_';
            }
            names.put(pointer, name);
        }
        return name;
    }
}
