/** OpenAPI both ways: {@link dev.linkage.jsonapi.openapi.OpenApiDescription} describes routes, and {@link dev.linkage.jsonapi.openapi.OpenApiRoutes} serves a description. */
@NullMarked
package dev.linkage.jsonapi.openapi;

import org.jspecify.annotations.NullMarked;
