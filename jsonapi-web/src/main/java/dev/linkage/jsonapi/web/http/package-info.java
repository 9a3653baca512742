/** The syntax of HTTP, as far as JSON:API needs it. */
@NullMarked
package dev.linkage.jsonapi.web.http;

import org.jspecify.annotations.NullMarked;
