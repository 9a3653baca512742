/** From routes to a description. Not API. */
@NullMarked
package dev.linkage.jsonapi.openapi.describe;

import org.jspecify.annotations.NullMarked;
