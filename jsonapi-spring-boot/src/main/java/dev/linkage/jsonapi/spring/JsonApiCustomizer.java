package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.JsonApi;
import dev.linkage.jsonapi.JsonApiBuilder;

/** A bean that configures the {@link JsonApi}. Such beans run in their order, after the properties have been applied. */
@FunctionalInterface
public interface JsonApiCustomizer {
    /** Registers or configures types, or changes a setting. */
    void customize(JsonApiBuilder api);
}
