package dev.linkage.jsonapi.openapi.contract;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.openapi.contract.Validators.Sender;
import dev.linkage.jsonapi.openapi.contract.Validators.Validator;
import dev.linkage.jsonapi.openapi.json.Json;
import dev.linkage.jsonapi.web.Call;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/** One parameter of an operation: finds its text in a request, takes that apart by its style, and checks the value. */
final class Parameter {

    private static final Map<String, String> SEPARATORS = Map.of("spaceDelimited", " ", "pipeDelimited", "|");
    private static final int MAX_DEPTH = 16;

    private final String name;
    private final String in;
    private final String style;
    private final boolean explodes;
    private final boolean required;
    private final boolean allowsEmpty;
    private final boolean json;
    private final SchemaTypes shape;
    private final Validator validator;

    Parameter(DescriptionNode definition, Validators validators) {
        this.name = definition.text("name");
        this.in = definition.text("in");
        this.style = definition
                .json()
                .path("style")
                .stringValue(in.equals("query") || in.equals("cookie") ? "form" : "simple");
        this.explodes = definition.json().path("explode").booleanValue(style.equals("form"));
        this.required = definition.is("required");
        this.allowsEmpty = definition.is("allowEmptyValue");
        Map<String, DescriptionNode> content = definition.get("content").members();
        this.json = content.keySet().stream().anyMatch(Content::isJson);
        DescriptionNode schema = schemaOf(definition);
        this.shape = SchemaTypes.of(schema);
        this.validator = schema.exists() ? validators.at(schema.pointer(), Sender.CLIENT) : value -> List.of();
    }

    static DescriptionNode schemaOf(DescriptionNode definition) {
        return definition.get("content").members().values().stream()
                .findFirst()
                .orElse(definition)
                .get("schema");
    }

    /** Returns whether OpenAPI says to ignore it, since other parts of a description govern its header. */
    static boolean isIgnored(DescriptionNode definition) {
        return definition.text("in").equals("header")
                && definition.text("name").matches("(?i)Accept|Content-Type|Authorization");
    }

    String name() {
        return name;
    }

    String in() {
        return in;
    }

    /**
     * Returns the value, its default, or a missing node, and adds what is wrong with it.
     *
     * @param taken the names of all query parameters of the operation
     */
    JsonNode read(Call call, FormValues query, Set<String> taken, List<ApiError> errors) {
        List<String> texts = textsIn(call, query);
        JsonNode value;
        if (json && !texts.isEmpty()) {
            try {
                value = Body.parse(call, String.join(",", texts).getBytes(UTF_8));
            } catch (JsonApiException e) {
                errors.add(error("Invalid parameter", "is not valid JSON"));
                return MissingNode.getInstance();
            }
        } else if (in.equals("query") && style.equals("deepObject")) {
            value = present(query.nested(name, shape, MAX_DEPTH));
        } else if (in.equals("query") && explodes && !json && shape.allows("object")) {
            Set<String> known = shape.memberNames();
            value = present(query.object(shape, key -> known.isEmpty() ? !taken.contains(key) : known.contains(key)));
        } else {
            value = texts.isEmpty() ? MissingNode.getInstance() : decode(texts);
        }
        if (value.isMissingNode()) {
            if (required && !(allowsEmpty && query.has(name))) {
                errors.add(error("Missing parameter", "is required"));
            }
            return shape.keyword("default").deepCopy();
        }
        List<Violation> violations = validator.check(value);
        if (!violations.isEmpty() && !json && texts.size() == 1 && shape.allows("string")) {
            // Text that looks like a number may be meant as text.
            JsonNode text = JsonNodeFactory.instance.stringNode(texts.get(0));
            if (validator.check(text).isEmpty()) {
                return text;
            }
        }
        violations.forEach(violation -> errors.add(error("Invalid parameter", "is invalid: " + violation)));
        return value;
    }

    private List<String> textsIn(Call call, FormValues query) {
        return switch (in) {
            case "path" -> List.of(call.parameter(name));
            case "header" -> call.request().header(name).stream().toList();
            case "cookie" ->
                call.request().header("Cookie").stream()
                        .flatMap(header -> Stream.of(header.split(";", -1)))
                        .map(String::strip)
                        .filter(cookie -> cookie.startsWith(name + '='))
                        .map(cookie -> cookie.substring(name.length() + 1))
                        .limit(1)
                        .toList();
            default ->
                query.get(name).stream()
                        .filter(text -> !(allowsEmpty && text.isEmpty()))
                        .toList();
        };
    }

    private JsonNode decode(List<String> texts) {
        boolean isObject = shape.allows("object");
        if (style.equals("form") && explodes) {
            return shape.values(texts);
        }
        String prefix = style.equals("label")
                ? "."
                : !style.equals("matrix") ? "" : explodes && isObject ? ";" : ';' + name + '=';
        List<String> bare = texts.stream()
                .map(text -> text.startsWith(prefix) ? text.substring(prefix.length()) : text)
                .toList();
        if ((!isObject && !shape.allows("array"))
                || !shape.keyword(Swagger2.SEPARATOR).isMissingNode()) {
            return shape.values(bare);
        }
        String separator = explodes && !prefix.isEmpty() ? prefix : SEPARATORS.getOrDefault(style, ",");
        List<String> items = bare.stream()
                .flatMap(text -> SchemaTypes.split(text, separator).stream())
                .map(item -> in.equals("header") ? item.strip() : item)
                .toList();
        return isObject ? object(items) : shape.values(items);
    }

    /** Reads {@code a=1,b=2} or {@code a,1,b,2}. What makes no pairs stays a list, for the validator to refuse. */
    private JsonNode object(List<String> items) {
        List<String> flat = new ArrayList<>();
        items.forEach(item -> flat.addAll(explodes ? List.of(item.split("=", 2)) : List.of(item)));
        if (flat.size() % 2 != 0 || (explodes && flat.size() != 2 * items.size())) {
            return Json.strings(items);
        }
        ObjectNode object = Json.object();
        for (int i = 0; i < flat.size(); i += 2) {
            object.set(flat.get(i), shape.member(flat.get(i)).scalar(flat.get(i + 1)));
        }
        return object;
    }

    private static JsonNode present(JsonNode value) {
        return value.isObject() && value.isEmpty() ? MissingNode.getInstance() : value;
    }

    private ApiError error(String title, String fault) {
        ApiError error = ApiError.of(400, title).detail("The " + in + " parameter '" + name + "' " + fault + ".");
        return switch (in) {
            case "header" -> error.header(name);
            case "cookie" -> error.header("Cookie");
            default -> error.parameter(name);
        };
    }
}
