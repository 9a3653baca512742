package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.web.RouteModule;
import dev.linkage.jsonapi.web.Routes;
import dev.linkage.jsonapi.web.RoutesBuilder;

/**
 * A bean that configures the {@link Routes}. Such beans run in their order, after the properties and the
 * {@link RouteModule} beans have been applied. The caller and the exception mappings hold for controllers too.
 */
@FunctionalInterface
public interface RoutesCustomizer {
    /** Declares routes, or changes a setting. */
    void customize(RoutesBuilder routes);
}
