package dev.linkage.jsonapi.openapi.describe;

import dev.linkage.jsonapi.openapi.json.ErrorDocumentSchema;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Action;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The named parts of one description. */
final class Components {

    private static final ObjectNode FIXED = fixed();

    private final ObjectNode all = FIXED.deepCopy();
    private final ObjectNode schemas = all.withObjectProperty("schemas");
    private final Map<List<Object>, String> names = new HashMap<>();

    /** Returns a name in Pascal case, of the characters that a component's name may have. */
    static String nameOf(String text) {
        return Stream.of(text.split("[-_. /]+", -1))
                .filter(word -> !word.isEmpty())
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .flatMapToInt(String::codePoints)
                .mapToObj(c -> c < 0x80 && Character.isLetterOrDigit(c) ? Character.toString(c) : "U%04X".formatted(c))
                .collect(Collectors.joining());
    }

    static String nameOf(Action action) {
        return nameOf(action.name().toLowerCase(Locale.ROOT));
    }

    /** Names a schema, and returns a reference to it. */
    ObjectNode define(String name, ObjectNode schema) {
        return define(name, name, schema);
    }

    /** Names a schema that may have variants: the first gets the usual name, and a different one its own. */
    ObjectNode define(String usual, String own, ObjectNode schema) {
        return Schemas.named(names.computeIfAbsent(List.of(usual, schema), key -> {
            String name = schemas.has(usual) ? own : usual;
            for (int number = 2; schemas.has(name); number++) {
                name = own + number;
            }
            schemas.set(name, schema);
            return name;
        }));
    }

    ObjectNode all() {
        return all;
    }

    /** Drops the components that nothing refers to, and sorts the rest. */
    static void prune(ObjectNode document) {
        Set<String> used = new HashSet<>();
        Deque<JsonNode> unread = new ArrayDeque<>(List.of(document.path("paths"), document.path("webhooks")));
        while (!unread.isEmpty()) {
            for (JsonNode reference : unread.pop().findValues("$ref")) {
                String target = reference.stringValue("");
                if (target.startsWith("#/") && used.add(target)) {
                    unread.push(document.at(target.substring(1)));
                }
            }
        }
        ObjectNode components = document.withObjectProperty("components");
        for (String kind : FIXED.propertyNames()) {
            Map<String, JsonNode> kept = new TreeMap<>();
            components.path(kind).forEachEntry(kept::put);
            kept.keySet().removeIf(name -> !used.contains("#/components/" + kind + '/' + name));
            components.putObject(kind).setAll(kept);
        }
    }

    private static ObjectNode fixed() {
        ObjectNode fixed = Json.resource(Components.class, "components.yaml");
        fixed.withObjectProperty("schemas").set("ErrorDocument", ErrorDocumentSchema.schema());
        return fixed;
    }
}
