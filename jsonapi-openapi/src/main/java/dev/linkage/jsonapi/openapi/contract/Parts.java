package dev.linkage.jsonapi.openapi.contract;

import java.util.Set;
import java.util.regex.Pattern;

/** Finds the schemas, media types and servers of a description, and checks what its structure can't say of them. */
final class Parts {

    /** They hold data, or names of the author's, and none of those parts. */
    private static final Set<String> SKIPPED = Set.of(
            "example",
            "examples",
            "default",
            "enum",
            "info",
            "links",
            "security",
            "securitySchemes",
            "securityDefinitions");

    private static final Pattern MEDIA_TYPE = Pattern.compile("[\\w!#$%&'*+.^`|~-]+/[\\w!#$%&'*+.^`|~-]+");

    private final DescriptionSource source;
    private final SchemaRules schemas;

    Parts(DescriptionSource source) {
        this.source = source;
        this.schemas = new SchemaRules(source);
    }

    void check(DescriptionNode node) {
        node.items().forEach(this::check);
        node.members().forEach((name, member) -> {
            switch (name) {
                case "schema" -> schemas.check(member);
                case "schemas", "definitions" -> member.members().values().forEach(schemas::check);
                case "servers" -> member.items().forEach(this::checkServer);
                case "consumes", "produces" ->
                    member.items().forEach(type -> checkMediaType(type.json().stringValue(""), type));
                case "content" ->
                    member.members().forEach((type, media) -> {
                        checkMediaType(type, media);
                        check(media);
                    });
                default -> checkOther(name, member);
            }
        });
    }

    private void checkOther(String name, DescriptionNode member) {
        if (SKIPPED.contains(name) || name.startsWith("x-")) {
            return;
        }
        if (member.json().isObject() && (DescriptionLoader.MAPS.contains(name) || name.equals("encoding"))) {
            member.members().forEach((key, named) -> {
                if (!(name.equals("responses") && key.startsWith("x-"))) {
                    check(named);
                }
            });
        } else {
            check(member);
        }
    }

    private void checkMediaType(String type, DescriptionNode place) {
        if (!MEDIA_TYPE.matcher(Content.essence(type)).matches()) {
            source.fault(place.pointer(), "'" + type + "' is no media type, such as application/json");
        }
    }

    private void checkServer(DescriptionNode server) {
        Contract.VARIABLE
                .matcher(server.text("url"))
                .results()
                .filter(variable ->
                        !server.get("variables").get(variable.group(1)).exists())
                .forEach(variable -> source.fault(
                        server.get("url").pointer(), variable.group() + " is not among the server's 'variables'"));
    }
}
