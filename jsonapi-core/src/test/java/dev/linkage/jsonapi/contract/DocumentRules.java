package dev.linkage.jsonapi.contract;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** The structure that JSON:API 1.1 demands of a response. It needs no file, so it runs in every checkout. */
public final class DocumentRules {

    private static final Pattern NAME = Pattern.compile("(?![-_ ])[-_ a-zA-Z0-9\\x{80}-\\x{10FFFF}]+(?<![-_ ])");
    private static final Pattern EXTENSION = Pattern.compile("[a-zA-Z0-9]+:.+");

    private final List<String> violations = new ArrayList<>();
    private final Set<List<JsonNode>> resources = new HashSet<>();

    private DocumentRules() {}

    /** Returns each rule that a document breaks, after the JSON pointer of the place. */
    public static List<String> violations(JsonNode document) {
        DocumentRules rules = new DocumentRules();
        rules.document(document);
        return rules.violations;
    }

    private void document(JsonNode document) {
        object(document, "", "data", "errors", "meta", "jsonapi", "links", "included");
        require(
                document.propertyNames().stream().anyMatch(name -> name.matches("data|errors|meta|.+:.+")),
                "",
                "needs data, errors, meta or a member of an extension");
        require(!document.has("data") || !document.has("errors"), "", "has both data and errors");
        require(document.has("data") || !document.has("included"), "", "has included without data");
        member(document, "", "data", (data, at) -> noneOneOrMany(data, at, this::resource));
        member(document, "", "included", (included, at) -> array(included, at, this::resource));
        member(document, "", "errors", (errors, at) -> array(errors, at, this::error));
        member(document, "", "jsonapi", (jsonapi, at) -> {
            object(jsonapi, at, "version", "ext", "profile", "meta");
            texts(jsonapi, at, "version");
        });
        member(document, "", "links", this::links);
    }

    private void resource(JsonNode resource, String at) {
        object(resource, at, "type", "id", "attributes", "relationships", "links", "meta");
        identity(resource, at);
        // An identifier in the primary data may have its resource among those included.
        boolean isIdentifier = at.startsWith("/data") && resource.size() == 2;
        require(
                isIdentifier || resources.add(List.of(resource.path("type"), resource.path("id"))),
                at,
                "is in the document twice");
        Set<String> taken = new HashSet<>(Set.of("type", "id"));
        for (String kind : List.of("attributes", "relationships")) {
            member(resource, at, kind, (fields, place) -> {
                names(fields, place);
                fields.propertyNames().forEach(name -> require(taken.add(name), place, "reuses the name " + name));
            });
        }
        resource.path("relationships")
                .forEachEntry((name, relationship) -> relationship(relationship, at + "/relationships/" + name));
        member(resource, at, "links", this::links);
    }

    private void relationship(JsonNode relationship, String at) {
        object(relationship, at, "data", "links", "meta");
        require(!relationship.isEmpty(), at, "is empty");
        member(relationship, at, "links", this::links);
        member(relationship, at, "data", (data, place) -> noneOneOrMany(data, place, this::identifier));
    }

    private void identifier(JsonNode identifier, String at) {
        object(identifier, at, "type", "id", "meta");
        identity(identifier, at);
    }

    private void identity(JsonNode node, String at) {
        require(node.path("id").isString(), at, "needs an id that is text");
        require(NAME.matcher(node.path("type").stringValue("")).matches(), at, "needs a valid type");
    }

    private void error(JsonNode error, String at) {
        object(error, at, "id", "links", "status", "code", "title", "detail", "source", "meta");
        texts(error, at, "id", "status", "code", "title", "detail");
        member(error, at, "links", this::links);
        member(error, at, "source", (source, place) -> {
            object(source, place, "pointer", "parameter", "header");
            texts(source, place, "pointer", "parameter", "header");
        });
    }

    private void links(JsonNode links, String at) {
        names(links, at);
        links.forEachEntry((name, link) -> require(
                link.isNull() || link.isString() || link.path("href").isString(), at + '/' + name, "is no link"));
    }

    private void object(JsonNode node, String at, String... allowed) {
        require(node.isObject(), at, "is no object");
        for (String name : node.propertyNames()) {
            require(List.of(allowed).contains(name) || EXTENSION.matcher(name).matches(), at, "may not have " + name);
        }
        member(node, at, "meta", this::names);
    }

    private void names(JsonNode node, String at) {
        require(node.isObject(), at, "is no object");
        node.propertyNames().forEach(name -> require(NAME.matcher(name).matches(), at, "has the bad name " + name));
    }

    private void texts(JsonNode node, String at, String... names) {
        for (String name : names) {
            member(node, at, name, (text, place) -> require(text.isString(), place, "is no text"));
        }
    }

    private void noneOneOrMany(JsonNode node, String at, BiConsumer<JsonNode, String> rule) {
        if (node.isArray()) {
            array(node, at, rule);
        } else if (!node.isNull()) {
            rule.accept(node, at);
        }
    }

    private void array(JsonNode node, String at, BiConsumer<JsonNode, String> rule) {
        require(node.isArray(), at, "is no array");
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            rule.accept(node.get(i), at + '/' + i);
        }
    }

    private static void member(JsonNode node, String at, String name, BiConsumer<JsonNode, String> rule) {
        if (node.has(name)) {
            rule.accept(node.get(name), at + '/' + name);
        }
    }

    private void require(boolean holds, String at, String otherwise) {
        if (!holds) {
            violations.add(at + ' ' + otherwise);
        }
    }
}
