package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.internal.text.Names;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Warns of what OpenAPI 3 forbids, where that changes no route. */
final class Blemishes {
    private static final Map<String, List<String>> STYLES = Map.of(
            "path",
            words("simple label matrix"),
            "query",
            words("form spaceDelimited pipeDelimited deepObject"),
            "header",
            words("simple"),
            "cookie",
            words("form"));

    /** The objects that lead to those with rules, or that have rules. */
    private enum Part {
        DOCUMENT(""),
        INFO(""),
        COMPONENTS(""),
        PATH(""),
        OPERATION(""),
        CALLBACK(""),
        BODY(""),
        RESPONSE(""),
        MEDIA(""),
        PARAMETER(""),
        LICENSE("name url identifier"),
        CONTACT("name url email"),
        TAG("name description externalDocs"),
        SERVER("url description variables"),
        VARIABLE("enum default description"),
        HEADER("description required deprecated allowEmptyValue style explode schema example examples content"),
        ENCODING("contentType headers style explode allowReserved"),
        EXAMPLE("summary description value externalValue"),
        LINK("operationRef operationId parameters requestBody description server");

        /** Empty where the structure has been checked already. */
        final String members;

        Part(String members) {
            this.members = members;
        }
    }

    private final DescriptionSource source;

    Blemishes(DescriptionSource source) {
        this.source = source;
    }

    void check(DescriptionNode document) {
        check(document, Part.DOCUMENT);
    }

    private void check(DescriptionNode node, Part part) {
        if (!node.json().isObject() || (node.get("$ref").exists() && part != Part.PATH)) {
            return;
        }
        List<String> allowed = words(part.members);
        node.members().forEach((name, member) -> {
            if (name.startsWith("x-")) {
                return;
            }
            if (!part.members.isEmpty() && !allowed.contains(name)) {
                source.warn(
                        member.pointer(),
                        "the member '" + name + "' is not allowed here." + Names.advice(name, allowed));
            } else if (part == Part.CALLBACK) {
                check(member, Part.PATH);
            } else if (part != Part.EXAMPLE && !(part == Part.LINK && !name.equals("server"))) {
                checkMember(name, member);
            }
        });
        checkRules(node, part);
    }

    private void checkMember(String name, DescriptionNode member) {
        switch (name) {
            case "info" -> check(member, Part.INFO);
            case "license" -> check(member, Part.LICENSE);
            case "contact" -> check(member, Part.CONTACT);
            case "components" -> check(member, Part.COMPONENTS);
            case "server" -> check(member, Part.SERVER);
            case "requestBody" -> check(member, Part.BODY);
            case "tags" -> checkEach(member, Part.TAG);
            case "servers" -> checkEach(member, Part.SERVER);
            case "variables" -> checkEach(member, Part.VARIABLE);
            case "paths", "webhooks", "pathItems" -> checkEach(member, Part.PATH);
            case "callbacks" -> checkEach(member, Part.CALLBACK);
            case "parameters" -> checkEach(member, Part.PARAMETER);
            case "requestBodies" -> checkEach(member, Part.BODY);
            case "responses" -> checkEach(member, Part.RESPONSE);
            case "headers" -> checkEach(member, Part.HEADER);
            case "content" -> checkEach(member, Part.MEDIA);
            case "encoding" -> checkEach(member, Part.ENCODING);
            case "examples" -> checkEach(member, Part.EXAMPLE);
            case "links" -> checkEach(member, Part.LINK);
            default -> {
                if (Contract.METHODS.contains(name)) {
                    check(member, Part.OPERATION);
                }
            }
        }
    }

    private void checkEach(DescriptionNode holder, Part part) {
        holder.items().forEach(item -> check(item, part));
        holder.members().values().forEach(member -> check(member, part));
    }

    private void checkRules(DescriptionNode node, Part part) {
        switch (part) {
            case DOCUMENT ->
                warnIf(
                        Stream.of("paths", "components", "webhooks").noneMatch(node.json()::has),
                        node,
                        "it needs 'paths', 'components' or 'webhooks'");
            case COMPONENTS ->
                node.members()
                        .forEach((kind, named) -> named.members()
                                .forEach((name, component) -> warnIf(
                                        !kind.startsWith("x-") && !name.matches("[\\w.-]+"),
                                        component,
                                        "a component's name has only letters, digits and . - _")));
            case VARIABLE ->
                warnIf(
                        node.get("enum").exists()
                                && node.json()
                                        .path("enum")
                                        .valueStream()
                                        .noneMatch(node.json().path("default")::equals),
                        node.get("enum"),
                        "'enum' must not be empty, and must have the default");
            case PARAMETER, HEADER, MEDIA -> checkValue(node, part == Part.HEADER ? "header" : node.text("in"));
            case LICENSE -> checkExclusive(node, "url", "identifier");
            case EXAMPLE -> checkExclusive(node, "value", "externalValue");
            case LINK ->
                warnIf(
                        node.json().has("operationRef") == node.json().has("operationId"),
                        node,
                        "a link needs either 'operationRef' or 'operationId'");
            default -> {}
        }
    }

    private void checkValue(DescriptionNode node, String in) {
        checkExclusive(node, "example", "examples");
        checkExclusive(node, "schema", "content");
        DescriptionNode style = node.get("style");
        warnIf(
                style.exists() && STYLES.containsKey(in) && !STYLES.get(in).contains(node.text("style")),
                style,
                "this style is not for the " + in);
        warnIf(
                node.json().has("in")
                        && in.matches("path|header")
                        && node.get("allowReserved").exists(),
                node.get("allowReserved"),
                "'allowReserved' is not for the " + in);
    }

    private void checkExclusive(DescriptionNode node, String one, String other) {
        warnIf(
                node.json().has(one) && node.json().has(other),
                node.get(other),
                "'" + one + "' and '" + other + "' exclude each other");
    }

    private void warnIf(boolean faulty, DescriptionNode place, String message) {
        if (faulty) {
            source.warn(place.pointer(), message);
        }
    }

    private static List<String> words(String text) {
        return List.of(text.split(" ", -1));
    }
}
