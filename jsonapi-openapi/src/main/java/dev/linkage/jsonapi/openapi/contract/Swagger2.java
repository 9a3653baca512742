package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.openapi.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Rewrites a valid Swagger 2.0 document as OpenAPI 3.0. Shared parameters and responses are written out where used. */
final class Swagger2 {

    /** Names the separator of a list for which OpenAPI 3 has no style. */
    static final String SEPARATOR = "x-separator";

    /** On a request body, the name of the parameter that it was. */
    static final String BODY_NAME = "x-body-name";

    /** On a request body, says that its members were parameters. */
    static final String FROM_PARAMETERS = "x-form-parameters";

    private static final Set<String> MOVED = Set.of(
            "swagger",
            "host",
            "basePath",
            "schemes",
            "consumes",
            "produces",
            "paths",
            "definitions",
            "parameters",
            "responses",
            "securityDefinitions");
    private static final Set<String> OF_PARAMETER = Set.of("name", "in", "description", "required", "allowEmptyValue");
    private static final Map<String, String> FLOWS =
            Map.of("application", "clientCredentials", "accessCode", "authorizationCode");
    private static final Map<String, String> SEPARATORS = Map.of("ssv", " ", "tsv", "\t", "pipes", "|");
    private static final Map<String, String> STYLES = Map.of("ssv", "spaceDelimited", "pipes", "pipeDelimited");

    private final DescriptionNode root;
    private final Swagger2Schemas schemas;

    Swagger2(ObjectNode document) {
        this.root = DescriptionNode.of(document);
        this.schemas = new Swagger2Schemas(root);
    }

    ObjectNode upgraded() {
        ObjectNode document =
                Json.object().put("openapi", "3.0.3").setAll(copy(root).remove(MOVED));
        String origin = root.get("host").exists()
                ? root.json().at("/schemes/0").stringValue("https") + "://" + root.text("host")
                : "";
        document.putArray("servers")
                .addObject()
                .put("url", origin + root.json().path("basePath").stringValue("/"));
        ObjectNode paths = document.putObject("paths");
        root.get("paths")
                .members()
                .forEach((path, item) -> paths.set(path, path.startsWith("/") ? path(item.resolved()) : item.json()));
        ObjectNode components = document.putObject("components");
        schemas.components().forEach(components.withObjectProperty("schemas")::set);
        root.get("securityDefinitions")
                .members()
                .forEach((name, scheme) ->
                        components.withObjectProperty("securitySchemes").set(name, scheme(scheme)));
        return document;
    }

    private ObjectNode path(DescriptionNode item) {
        ObjectNode path = copy(item).without("parameters");
        item.members().forEach((method, operation) -> {
            if (Contract.METHODS.contains(method)) {
                path.set(method, operation(item, operation));
            }
        });
        return path;
    }

    private ObjectNode operation(DescriptionNode item, DescriptionNode old) {
        ObjectNode operation = copy(old).remove(Set.of("parameters", "responses", "consumes", "produces", "schemes"));
        ObjectNode form = Json.object().put("type", "object");
        for (DescriptionNode parameter : Contract.parametersOf(item, old)) {
            switch (parameter.text("in")) {
                case "body" ->
                    operation.set(
                            "requestBody",
                            copy(parameter)
                                    .retain("description", "required")
                                    .put(BODY_NAME, parameter.text("name"))
                                    .set(
                                            "content",
                                            content(
                                                    mediaTypes(old, "consumes", Json.MEDIA_TYPE),
                                                    parameter.get("schema"))));
                case "formData" -> {
                    form.withObjectProperty("properties").set(parameter.text("name"), valueOf(parameter));
                    if (parameter.is("required")) {
                        form.withArrayProperty("required").add(parameter.text("name"));
                    }
                }
                default -> operation.withArrayProperty("parameters").add(parameter(parameter));
            }
        }
        if (form.has("properties")) {
            List<String> types = mediaTypes(old, "consumes", Body.FORM).stream()
                    .filter(type -> type.startsWith(Body.FORM) || type.startsWith("multipart/"))
                    .toList();
            operation
                    .putObject("requestBody")
                    .put("required", form.has("required"))
                    .put(FROM_PARAMETERS, true)
                    .set("content", content(types.isEmpty() ? List.of(Body.FORM) : types, DescriptionNode.of(form)));
        }
        old.get("responses")
                .members()
                .forEach((status, response) -> operation
                        .withObjectProperty("responses")
                        .set(status, status.startsWith("x-") ? response.json() : response(response.resolved(), old)));
        return operation;
    }

    private ObjectNode parameter(DescriptionNode old) {
        ObjectNode parameter = copy(old).retain(OF_PARAMETER).set("schema", valueOf(old));
        String format = old.text("collectionFormat");
        if (!old.text("in").equals("query")) {
            parameter.remove("allowEmptyValue");
        } else if (old.text("type").equals("array")) {
            parameter.put("style", STYLES.getOrDefault(format, "form")).put("explode", format.equals("multi"));
        }
        return parameter;
    }

    private ObjectNode response(DescriptionNode old, DescriptionNode operation) {
        ObjectNode response = copy(old).remove(Set.of("schema", "headers", "examples"));
        if (old.get("schema").exists()) {
            response.set("content", content(mediaTypes(operation, "produces", Json.MEDIA_TYPE), old.get("schema")));
        }
        old.get("headers")
                .members()
                .forEach((name, header) -> response.withObjectProperty("headers")
                        .set(name, copy(header).retain("description").set("schema", valueOf(header))));
        return response;
    }

    private List<String> mediaTypes(DescriptionNode operation, String kind, String usual) {
        List<DescriptionNode> declared =
                (operation.get(kind).exists() ? operation : root).get(kind).items();
        return declared.isEmpty()
                ? List.of(usual)
                : declared.stream().map(type -> type.json().stringValue()).toList();
    }

    private ObjectNode content(List<String> mediaTypes, DescriptionNode schema) {
        ObjectNode content = Json.object();
        mediaTypes.forEach(type -> content.putObject(type).set("schema", schemas.upgraded(schema.json())));
        return content;
    }

    /** Returns the schema that is spread over a parameter, a header or the items of one. */
    private JsonNode valueOf(DescriptionNode old) {
        ObjectNode schema = copy(old).remove(OF_PARAMETER).without("collectionFormat");
        String format = old.text("collectionFormat");
        if (old.get("items").exists()) {
            schema.set("items", valueOf(old.get("items")));
            if (SEPARATORS.containsKey(format) || (old.text("in").equals("formData") && !format.equals("multi"))) {
                schema.put(SEPARATOR, SEPARATORS.getOrDefault(format, ","));
            }
        }
        return schemas.upgraded(schema);
    }

    private static ObjectNode scheme(DescriptionNode old) {
        ObjectNode scheme = copy(old).remove(Set.of("flow", "authorizationUrl", "tokenUrl", "scopes"));
        if (old.text("type").equals("basic")) {
            scheme.put("type", "http").put("scheme", "basic");
        } else if (old.text("type").equals("oauth2")) {
            ObjectNode flow = copy(old)
                    .retain(
                            "scopes",
                            old.text("flow").matches("implicit|accessCode") ? "authorizationUrl" : "scopes",
                            old.text("flow").equals("implicit") ? "scopes" : "tokenUrl");
            flow.withObjectProperty("scopes");
            scheme.putObject("flows").set(FLOWS.getOrDefault(old.text("flow"), old.text("flow")), flow);
        }
        return scheme;
    }

    /** Returns an object with the same members, which are shared. */
    private static ObjectNode copy(DescriptionNode node) {
        ObjectNode copy = Json.object();
        node.json().forEachEntry(copy::set);
        return copy;
    }
}
