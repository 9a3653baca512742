/** JSON and YAML trees, for both directions. Not API. */
@NullMarked
package dev.linkage.jsonapi.openapi.json;

import org.jspecify.annotations.NullMarked;
