package dev.linkage.jsonapi.openapi.contract;

import com.networknt.schema.dialect.DialectId;
import com.networknt.schema.dialect.Dialects;
import dev.linkage.jsonapi.openapi.json.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a description, and checks its structure and its references. */
final class DescriptionLoader {

    /** Their values are data, in which a {@code $ref} means nothing. */
    static final Set<String> LITERALS = Set.of("example", "examples", "default", "enum", "const");

    /** The members of their values are named by the author, and are no keywords. */
    static final Set<String> MAPS = Set.of(
            "properties",
            "patternProperties",
            "dependentSchemas",
            "$defs",
            "definitions",
            "schemas",
            "parameters",
            "responses",
            "requestBodies",
            "headers",
            "securitySchemes",
            "pathItems",
            "webhooks",
            "callbacks",
            "links");

    private final DescriptionSource source;
    private final Set<String> visited = new HashSet<>();

    DescriptionLoader(DescriptionSource source) {
        this.source = source;
    }

    /** Returns the description in OpenAPI 3. */
    ObjectNode load() {
        DescriptionNode root = DescriptionNode.of(new Bundler(source).bundle());
        boolean swagger = root.text("swagger").equals("2.0");
        if (!swagger && !root.text("openapi").matches("3\\.[01]\\.[0-9]+(-.+)?")) {
            DescriptionNode version = root.get(root.get("swagger").exists() ? "swagger" : "openapi");
            source.fault(version.pointer(), faultOf(version) + "; write openapi: 3.0.x or 3.1.x, or swagger: \"2.0\"");
            source.throwIfFaulty();
        }
        source.throwIfFaulty();
        checkStructure(root.json(), swagger);
        checkReferences(root, false);
        source.throwIfFaulty();
        new Parts(source).check(root);
        source.throwIfFaulty();
        if (!swagger) {
            new Blemishes(source).check(root);
        }
        ObjectNode document = (ObjectNode) root.json();
        return swagger ? new Swagger2(document).upgraded() : document;
    }

    static boolean isVersion31(JsonNode document) {
        return document.path("openapi").stringValue("").startsWith("3.1");
    }

    private static String faultOf(DescriptionNode version) {
        if (version.root().isMissingNode() || version.root().isNull()) {
            return "it is empty";
        }
        if (!version.exists()) {
            return "it names no version";
        }
        return version.json().isString()
                ? "the version " + version.json() + " is not supported"
                : "the version must be text, and " + version.json() + " is not";
    }

    private void checkStructure(JsonNode document, boolean swagger) {
        ObjectNode structure = Json.resource(DescriptionLoader.class, "structure.yaml");
        structure
                .withObjectProperty("$defs")
                .putObject("schema")
                .put("$ref", isVersion31(document) ? DialectId.DRAFT_2020_12 : DialectId.DRAFT_4);
        List<Violation> violations = new Validators(structure, Dialects.getDraft202012())
                .at(swagger ? "/$defs/swagger" : "/$defs/openapi", Validators.Sender.CLIENT)
                .check(document);
        // Where a meta-schema has alternatives, each complains of the same value.
        Set<String> reported = new HashSet<>();
        violations.stream()
                .filter(violation -> reported.add(violation.pointer()))
                .forEach(violation -> source.fault(violation.pointer(), messageOf(violation)));
    }

    private static String messageOf(Violation violation) {
        return violation.pointer().matches("/paths/(?!~1)[^/]*")
                ? "a path must start with a slash"
                : violation.message();
    }

    private void checkReferences(DescriptionNode node, boolean isMap) {
        if (!visited.add(node.pointer())) {
            return;
        }
        for (String keyword : List.of("$ref", "$dynamicRef")) {
            if (!isMap && node.get(keyword).exists()) {
                checkReference(node, keyword);
            }
        }
        node.items().forEach(item -> checkReferences(item, false));
        node.members().forEach((name, member) -> {
            if (isMap || !(LITERALS.contains(name) || name.startsWith("x-"))) {
                checkReferences(member, !isMap && MAPS.contains(name));
            }
        });
    }

    private void checkReference(DescriptionNode node, String keyword) {
        String target = node.text(keyword);
        String pointer = node.get(keyword).pointer();
        if (target.isEmpty()) {
            source.fault(pointer, "a reference must be text; in YAML, quote it, since a bare # starts a comment");
        } else if (!target.startsWith("#")) {
            source.fault(
                    pointer, "'" + target + "' is in another document, which is not fetched; bundle them into one");
        } else if (node.isReference() && !node.target().exists()) {
            source.fault(pointer, "there is nothing at '" + target + "'");
        } else if (node.resolved().isReference()) {
            source.fault(pointer, "'" + target + "' leads round in a circle");
        } else if (node.isReference()) {
            // It may lie in an extension, which is otherwise not looked into.
            checkReferences(node.target(), false);
        }
    }
}
