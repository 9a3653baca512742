/** Applies query parameters to a query. */
@NullMarked
package dev.linkage.jsonapi.web.internal.query;

import org.jspecify.annotations.NullMarked;
