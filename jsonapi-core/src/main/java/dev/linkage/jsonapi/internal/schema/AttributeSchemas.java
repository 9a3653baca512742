package dev.linkage.jsonapi.internal.schema;

import dev.linkage.jsonapi.internal.json.JsonSchemas;
import dev.linkage.jsonapi.internal.json.ValueSchemas;
import dev.linkage.jsonapi.internal.json.Values;
import dev.linkage.jsonapi.spi.Property;
import java.math.BigInteger;
import java.util.List;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Makes the JSON Schema of an attribute: the form in which it is written, within what its column can hold.
 *
 * @param input whether it is for what clients send, and not for what they get
 */
public record AttributeSchemas(Values values, boolean input) {

    /** A bound with more digits than this is not exact in a client's floating point. */
    private static final int MAX_DIGITS = 15;

    /** Returns the schema, without the members at some paths. */
    public ObjectNode of(Attribute attribute, Set<List<String>> hidden) {
        ObjectNode schema = of(attribute);
        hidden.forEach(path -> remove(schema, path));
        return attribute.is(Trait.WRITE_ONLY) ? schema.put("writeOnly", true) : schema;
    }

    private static void remove(JsonNode schema, List<String> path) {
        if (schema.has("items")) {
            remove(schema.path("items"), path);
        } else if (path.size() > 1) {
            remove(schema.path("properties").path(path.get(0)), path.subList(1, path.size()));
        } else if (schema.get("properties") instanceof ObjectNode members) {
            members.remove(path.get(0));
        }
    }

    private ObjectNode of(Attribute attribute) {
        Property property = attribute.property();
        if (input ? attribute.input() != attribute.reader() : attribute.verdictName() != null) {
            return JsonSchemas.anything();
        }
        ObjectNode schema = ValueSchemas.of(values, attribute.javaType(), attribute.writer(), input);
        if (schema.get("properties") instanceof ObjectNode members) {
            attribute.parts().stream()
                    .filter(part -> members.has(part.name()) && !part.is(Trait.MASKED))
                    .forEach(part -> members.set(part.name(), of(part)));
        }
        // The limits are on the stored value, so they say nothing of another form of it.
        if (attribute.reader().isUsual() && (input || !attribute.is(Trait.MASKED))) {
            String type = schema.path("type").asString("");
            if (attribute.javaType().hasRawClass(String.class)) {
                limitText(schema, property);
            } else if (type.equals("integer") || type.equals("number")) {
                limitNumber(schema, property);
            }
        }
        boolean nullable = property.isNullable() && !attribute.javaType().isPrimitive();
        return nullable ? JsonSchemas.or(schema, values.tree(attribute.writer(), null)) : schema;
    }

    private static void limitText(ObjectNode schema, Property property) {
        if (property.choices().isEmpty()) {
            property.length().ifPresent(length -> schema.put("maxLength", length));
        } else {
            property.choices().forEach(schema.putArray("enum")::add);
        }
    }

    private static void limitNumber(ObjectNode schema, Property property) {
        int scale = property.scale().orElse(0);
        int wholeDigits = property.precision().orElse(Integer.MAX_VALUE) - Math.max(scale, 0);
        if (scale >= 0 && wholeDigits >= 0 && wholeDigits <= MAX_DIGITS) {
            BigInteger bound = BigInteger.TEN.pow(wholeDigits);
            schema.put("exclusiveMinimum", bound.negate()).put("exclusiveMaximum", bound);
        }
        property.minimum().ifPresent(least -> schema.put("minimum", least));
        property.maximum().ifPresent(greatest -> schema.put("maximum", greatest));
        // Not multipleOf: validators that divide in binary find that 0.07 is no multiple of 0.01.
        if (scale > 0) {
            schema.put("description", "At most " + scale + " digits after the point.");
        }
    }
}
