/** From a URL to its route, and from a route to its URL. It knows no handler. */
@NullMarked
package dev.linkage.jsonapi.web.internal.routing;

import org.jspecify.annotations.NullMarked;
