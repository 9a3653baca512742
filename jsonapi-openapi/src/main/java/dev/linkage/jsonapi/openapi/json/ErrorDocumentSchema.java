package dev.linkage.jsonapi.openapi.json;

import tools.jackson.databind.node.ObjectNode;

/** The schema of error documents, in words that OpenAPI 3.0 and 3.1 share. */
public final class ErrorDocumentSchema {

    private ErrorDocumentSchema() {}

    public static ObjectNode schema() {
        return Json.resource(ErrorDocumentSchema.class, "error-document.yaml");
    }
}
