package dev.linkage.jsonapi.openapi.contract;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;

/**
 * What a schema says of the JSON type of its values, which is all that is needed to read them from text. It judges
 * nothing: text that fits no type stays text, for the validator to refuse.
 *
 * @param schemas the schema, and all that it refers to or is composed of
 */
record SchemaTypes(List<DescriptionNode> schemas) {

    private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]{1,500}(\\.[0-9]{1,500})?([eE][-+]?[0-9]{1,3})?");

    static SchemaTypes of(DescriptionNode schema) {
        return of(Stream.of(schema));
    }

    private static SchemaTypes of(Stream<DescriptionNode> schemas) {
        List<DescriptionNode> found = new ArrayList<>();
        schemas.forEach(schema -> collect(schema, found));
        return new SchemaTypes(List.copyOf(found));
    }

    boolean allows(String type) {
        return schemas.stream().flatMap(SchemaTypes::typesOf).anyMatch(type::equals);
    }

    SchemaTypes items() {
        return inner(schema -> schema.get("items"));
    }

    SchemaTypes member(String name) {
        return memberNames().contains(name)
                ? inner(schema -> schema.get("properties").get(name))
                : inner(schema -> schema.get("additionalProperties"));
    }

    Set<String> memberNames() {
        return schemas.stream()
                .flatMap(schema -> schema.json().path("properties").propertyNames().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Returns the first value that any of the schemas has for a keyword. */
    JsonNode keyword(String name) {
        return schemas.stream()
                .filter(schema -> schema.json().has(name))
                .findFirst()
                .map(schema -> schema.json().path(name))
                .orElse(MissingNode.getInstance());
    }

    JsonNode scalar(String text) {
        if ((allows("integer") || allows("number")) && NUMBER.matcher(text).matches()) {
            BigDecimal number = new BigDecimal(text);
            if (!allows("integer") || number.stripTrailingZeros().scale() > 0) {
                return NODES.numberNode(number);
            }
            JsonNode whole = NODES.numberNode(number.toBigInteger());
            return whole.canConvertToInt()
                    ? NODES.numberNode(whole.intValue())
                    : whole.canConvertToLong() ? NODES.numberNode(whole.longValue()) : whole;
        }
        if (allows("boolean") && (text.equals("true") || text.equals("false"))) {
            return NODES.booleanNode(text.equals("true"));
        }
        return NODES.stringNode(text);
    }

    /** Reads the values that came under one name. Several are a list, even where that is wrong. */
    JsonNode values(List<String> texts) {
        if (!allows("array") && texts.size() == 1) {
            return scalar(texts.get(0));
        }
        SchemaTypes items = items();
        String separator = keyword(Swagger2.SEPARATOR).stringValue("");
        return NODES.arrayNode()
                .addAll(texts.stream()
                        .flatMap(text -> separator.isEmpty() ? Stream.of(text) : split(text, separator).stream())
                        .map(items::scalar)
                        .toList());
    }

    static List<String> split(String text, String separator) {
        return text.isEmpty() ? List.of() : List.of(text.split(Pattern.quote(separator), -1));
    }

    private SchemaTypes inner(Function<DescriptionNode, DescriptionNode> part) {
        return of(schemas.stream().map(part));
    }

    private static void collect(DescriptionNode schema, List<DescriptionNode> found) {
        if (schema.exists() && found.stream().noneMatch(other -> other.pointer().equals(schema.pointer()))) {
            found.add(schema);
            if (schema.isReference()) {
                collect(schema.target(), found);
            }
            Stream.of("allOf", "anyOf", "oneOf")
                    .flatMap(keyword -> schema.get(keyword).items().stream())
                    .forEach(part -> collect(part, found));
        }
    }

    private static Stream<String> typesOf(DescriptionNode schema) {
        JsonNode json = schema.json();
        JsonNode type = json.path("type");
        if (!type.isMissingNode()) {
            return (type.isArray() ? type.valueStream() : Stream.of(type)).map(JsonNode::asString);
        } else if (json.has("items") || json.has("properties")) {
            return Stream.of(json.has("items") ? "array" : "object");
        }
        return Stream.concat(json.path("enum").valueStream(), Stream.of(json.path("const")))
                .map(value -> value.isIntegralNumber()
                        ? "integer"
                        : value.getNodeType().name().toLowerCase(Locale.ROOT));
    }
}
