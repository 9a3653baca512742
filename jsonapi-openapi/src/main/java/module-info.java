/** Describes routes in OpenAPI, and serves and validates routes from a description. */
module dev.linkage.jsonapi.openapi {
    requires transitive dev.linkage.jsonapi.web;
    requires com.networknt.schema;
    requires org.snakeyaml.engine;
    requires tools.jackson.dataformat.yaml;

    exports dev.linkage.jsonapi.openapi;
}
