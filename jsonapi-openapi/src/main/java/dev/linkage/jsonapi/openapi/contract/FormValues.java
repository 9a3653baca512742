package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.http.QueryString;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** The decoded values of a query string or a form, by name. */
record FormValues(Map<String, List<String>> values) {

    static FormValues parse(String encoded) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        QueryString.parse(encoded)
                .forEach(pair -> values.computeIfAbsent(pair.getKey(), any -> new ArrayList<>())
                        .add(pair.getValue()));
        return new FormValues(values);
    }

    boolean has(String name) {
        return values.containsKey(name);
    }

    List<String> get(String name) {
        return values.getOrDefault(name, List.of());
    }

    /** Returns the object that has some of the fields as its members. */
    ObjectNode object(SchemaTypes shape, Predicate<String> wanted) {
        ObjectNode object = Json.object();
        values.forEach((name, texts) -> {
            if (wanted.test(name)) {
                object.set(name, shape.member(name).values(texts));
            }
        });
        return object;
    }

    /** Returns the value that fields such as {@code name[a]}, {@code name[b][c]} and {@code name[d][]} spell. */
    JsonNode nested(String name, SchemaTypes shape, int depth) {
        Map<String, Map<String, List<String>>> members = new LinkedHashMap<>();
        List<String> own = new ArrayList<>();
        values.forEach((key, texts) -> {
            int end = key.startsWith(name + '[') ? key.indexOf(']', name.length()) : -1;
            if (key.equals(name) || key.equals(name + "[]") || (end > 0 && depth == 0)) {
                own.addAll(texts);
            } else if (end > 0) {
                members.computeIfAbsent(key.substring(name.length() + 1, end), any -> new LinkedHashMap<>())
                        .put(key.substring(end + 1), texts);
            }
        });
        ObjectNode object = Json.object();
        members.forEach(
                (member, rest) -> object.set(member, new FormValues(rest).nested("", shape.member(member), depth - 1)));
        if (own.isEmpty()) {
            return object;
        }
        // A value and members under one name make a list, so that neither is dropped unseen.
        return members.isEmpty()
                ? shape.values(own)
                : Json.array().add(shape.values(own)).add(object);
    }
}
