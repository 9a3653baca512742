/** Responses, as a client of a JSON:API server gets them. */
@NullMarked
package dev.linkage.jsonapi.read;

import org.jspecify.annotations.NullMarked;
