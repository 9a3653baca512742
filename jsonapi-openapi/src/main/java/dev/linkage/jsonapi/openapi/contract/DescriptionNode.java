package dev.linkage.jsonapi.openapi.contract;

import static java.util.Objects.requireNonNullElse;

import dev.linkage.jsonapi.internal.text.Names;
import dev.linkage.jsonapi.internal.text.Urls;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** A part of a description, which knows its place. What is absent is a missing node. */
record DescriptionNode(JsonNode root, String pointer, JsonNode json) {

    private static final int MAX_HOPS = 100;

    static DescriptionNode of(JsonNode root) {
        return new DescriptionNode(root, "", root);
    }

    boolean exists() {
        return !json.isMissingNode();
    }

    DescriptionNode get(String name) {
        return new DescriptionNode(root, Names.pointer(pointer, name), json.path(name));
    }

    String text(String name) {
        return json.path(name).stringValue("");
    }

    boolean is(String flag) {
        return json.path(flag).booleanValue(false);
    }

    Map<String, DescriptionNode> members() {
        Map<String, DescriptionNode> members = new LinkedHashMap<>();
        json.propertyNames().forEach(name -> members.put(name, get(name)));
        return members;
    }

    List<DescriptionNode> items() {
        return IntStream.range(0, json.isArray() ? json.size() : 0)
                .mapToObj(index -> new DescriptionNode(root, pointer + '/' + index, json.path(index)))
                .toList();
    }

    /** Returns whether it refers to another part by a JSON pointer. */
    boolean isReference() {
        return text("$ref").startsWith("#/");
    }

    /** Returns what a reference names. */
    DescriptionNode target() {
        String target =
                requireNonNullElse(Urls.decode(text("$ref")), text("$ref")).substring(1);
        return new DescriptionNode(root, target, root.at(target));
    }

    /** Follows references to their end. In a circle, what it returns is still a reference. */
    DescriptionNode resolved() {
        DescriptionNode node = this;
        for (int hops = 0; node.isReference() && hops < MAX_HOPS; hops++) {
            node = node.target();
        }
        return node;
    }
}
