package dev.linkage.jsonapi.openapi.describe;

import dev.linkage.jsonapi.openapi.json.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Moves the parameters, bodies and answers that several operations have into the components. No meaning changes. */
final class Repeats {
    private final ObjectNode named;
    private final String kind;
    private final Map<JsonNode, List<ObjectNode>> places = new LinkedHashMap<>();
    private final Map<String, Integer> lastNumbers = new HashMap<>();

    private Repeats(ObjectNode document, String kind) {
        this.named = document.withObjectProperty("components").withObjectProperty(kind);
        this.kind = kind;
    }

    /** Changes a finished description, in which no node stands in two places. */
    static void share(ObjectNode document) {
        // A patch may have added a reference to a place inside an operation, which must stay where it is.
        if (document.findValues("$ref").stream()
                .anyMatch(target -> target.stringValue("").startsWith("#/paths/"))) {
            return;
        }
        Repeats parameters = new Repeats(document, "parameters");
        Repeats bodies = new Repeats(document, "requestBodies");
        Repeats responses = new Repeats(document, "responses");
        for (JsonNode path : document.path("paths")) {
            for (JsonNode operation : path) {
                operation.path("parameters").forEach(parameters::note);
                bodies.note(operation.path("requestBody"));
                operation.path("responses").forEach(responses::note);
            }
        }
        List.of(parameters, bodies, responses).forEach(Repeats::replace);
    }

    private void note(JsonNode part) {
        if (part instanceof ObjectNode object && !object.has("$ref")) {
            places.computeIfAbsent(object, first -> new ArrayList<>()).add(object);
        }
    }

    private void replace() {
        for (List<ObjectNode> equal : places.values()) {
            if (equal.size() > 1) {
                String name = freeName(stemOf(equal.get(0)));
                named.set(name, equal.get(0).deepCopy());
                equal.forEach(place -> place.removeAll().setAll(Json.ref(kind, name)));
            }
        }
    }

    private String stemOf(ObjectNode part) {
        return switch (kind) {
            case "parameters" ->
                Components.nameOf(part.path("name").asString("").replaceAll("[\\[\\]]", " "));
            case "responses" -> "Answer";
            default -> "Body";
        };
    }

    private String freeName(String stem) {
        String name;
        do {
            name = stem + lastNumbers.merge(stem, 1, Integer::sum);
        } while (named.has(name));
        return name;
    }
}
