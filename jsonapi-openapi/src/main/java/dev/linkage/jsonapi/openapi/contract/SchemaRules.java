package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.internal.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds the mistakes in schemas that JSON Schema lets pass, each of which would leave something unchecked. */
final class SchemaRules {

    /** Those of OpenAPI 3.0. Swagger 2.0 is served as that, so it may use them all. */
    private static final List<String> KEYWORDS = words("""
            type format enum default title description example externalDocs xml deprecated nullable readOnly writeOnly
            multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern
            items minItems maxItems uniqueItems properties additionalProperties required minProperties maxProperties
            allOf anyOf oneOf not discriminator""");

    private static final List<String> ADDED_IN_31 = words("""
            $schema $id $ref $anchor $dynamicRef $dynamicAnchor $vocabulary $comment $defs definitions const examples
            if then else prefixItems contains minContains maxContains unevaluatedItems patternProperties propertyNames
            dependentSchemas dependentRequired unevaluatedProperties contentEncoding contentMediaType contentSchema""");

    private static final List<String> WITH_SCHEMAS = words("""
            items additionalProperties allOf anyOf oneOf not if then else prefixItems contains propertyNames
            unevaluatedItems unevaluatedProperties contentSchema""");

    private static final List<String> WITH_NAMED_SCHEMAS =
            words("properties patternProperties dependentSchemas $defs definitions");

    private final DescriptionSource source;
    private final Set<String> visited = new HashSet<>();

    SchemaRules(DescriptionSource source) {
        this.source = source;
    }

    /** Checks a schema, those in it, and those that it refers to. */
    void check(DescriptionNode schema) {
        if (!schema.json().isObject() || !visited.add(schema.pointer())) {
            return;
        }
        if (schema.isReference()) {
            check(schema.target());
        }
        if (DescriptionLoader.isVersion31(schema.root())) {
            warnOfIdleKeywords(schema);
        } else if (schema.get("$ref").exists()) {
            // Before 3.1, whatever stands beside a reference is allowed, and ignored.
            return;
        } else {
            checkKeywords(schema);
            if (!schema.root().has("swagger")) {
                checkType(schema);
            }
        }
        for (String keyword : WITH_SCHEMAS) {
            check(schema.get(keyword));
            schema.get(keyword).items().forEach(this::check);
        }
        WITH_NAMED_SCHEMAS.forEach(
                keyword -> schema.get(keyword).members().values().forEach(this::check));
    }

    private void checkKeywords(DescriptionNode schema) {
        schema.members().forEach((name, member) -> {
            if (ADDED_IN_31.contains(name)) {
                source.fault(member.pointer(), "the keyword '" + name + "' needs OpenAPI 3.1");
            } else if (isUnknown(name)) {
                source.fault(member.pointer(), unknown(name));
            }
        });
    }

    private void checkType(DescriptionNode schema) {
        DescriptionNode type = schema.get("type");
        if (type.json().isArray() || schema.text("type").equals("null")) {
            source.fault(type.pointer(), "OpenAPI 3.0 takes one type, and nullable: true to allow null");
        } else if (schema.text("type").equals("array") && !schema.get("items").exists()) {
            source.fault(type.pointer(), "an array needs 'items' in OpenAPI 3.0; items: {} allows any");
        }
    }

    /** OpenAPI 3.1 allows any keyword, so these are no faults. */
    private void warnOfIdleKeywords(DescriptionNode schema) {
        if (schema.is("nullable")) {
            source.warn(
                    schema.get("nullable").pointer(),
                    "'nullable' has no effect in OpenAPI 3.1; add \"null\" to the types");
        }
        schema.members().forEach((name, member) -> {
            if (isUnknown(name)) {
                source.warn(member.pointer(), unknown(name));
            }
        });
    }

    private static boolean isUnknown(String name) {
        return !name.startsWith("x-") && !KEYWORDS.contains(name) && !ADDED_IN_31.contains(name);
    }

    private static String unknown(String name) {
        return "a schema has no keyword '" + name + "', and an extension starts with x-."
                + Names.advice(name, KEYWORDS);
    }

    private static List<String> words(String text) {
        return List.of(text.split("\\s+", -1));
    }
}
