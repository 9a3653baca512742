package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.internal.text.Names;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The schemas among a description's components, each compiled when it is first used. Thread-safe. */
public final class NamedSchemas {
    private final Map<String, DescriptionNode> schemas;
    private final Validators validators;
    private final Map<String, Validators.Validator> compiled = new HashMap<>();

    NamedSchemas(DescriptionNode schemas, Validators validators) {
        this.schemas = schemas.members();
        this.validators = validators;
    }

    public List<ApiError> check(String name, JsonNode value) {
        return validatorOf(schemas.containsKey(name) ? name : Swagger2Schemas.componentName(name)).check(value).stream()
                .map(violation -> ApiError.of(400, "Invalid value")
                        .detail("The value is invalid: " + violation + ".")
                        .pointer(violation.pointer()))
                .toList();
    }

    private synchronized Validators.Validator validatorOf(String name) {
        DescriptionNode schema = schemas.get(name);
        if (schema == null) {
            throw new IllegalArgumentException(
                    "There is no schema '" + name + "'." + Names.advice(name, schemas.keySet()));
        }
        return compiled.computeIfAbsent(name, any -> validators.at(schema.pointer(), Validators.Sender.EITHER));
    }
}
