package dev.linkage.jsonapi.openapi.contract;

import dev.linkage.jsonapi.openapi.json.ErrorDocumentSchema;
import dev.linkage.jsonapi.openapi.json.Json;
import tools.jackson.databind.node.ObjectNode;

/** Adds to a description the error documents that the routes send of their own accord. */
final class DefaultErrors {

    private final String schemaName;

    DefaultErrors(ObjectNode document) {
        ObjectNode schemas = document.withObject("/components/schemas");
        ObjectNode schema = ErrorDocumentSchema.schema();
        String name = "JsonApiErrors";
        while (schemas.has(name) && !schemas.get(name).equals(schema)) {
            name += '_';
        }
        schemas.set(name, schema);
        this.schemaName = name;
    }

    void addTo(DescriptionNode operation, boolean takesInput, boolean secured) {
        ((ObjectNode) operation.json()).withObjectProperty("responses");
        DescriptionNode responses = operation.get("responses");
        if (takesInput) {
            add(responses, "400", "The input breaks this description.");
        }
        if (secured) {
            add(responses, "401", "The credentials are missing or wrong.");
        }
        add(responses, "default", "Any other error.");
        responses.members().forEach((status, response) -> {
            // Guards, limits and failures answer with an error document, whatever else an operation has for a status.
            if (status.matches("[45]..|default")
                    && !response.resolved().get("content").get(Json.JSON_API).exists()) {
                ObjectNode own = (ObjectNode) response.resolved().json().deepCopy();
                own.withObjectProperty("content")
                        .putObject(Json.JSON_API)
                        .set("schema", Json.ref("schemas", schemaName));
                ((ObjectNode) responses.json()).set(status, own);
            }
        });
    }

    private static void add(DescriptionNode responses, String status, String description) {
        boolean covered = responses.get(status).exists()
                || (status.startsWith("4") && responses.get("4XX").exists());
        if (!covered) {
            ((ObjectNode) responses.json()).putObject(status).put("description", description);
        }
    }
}
