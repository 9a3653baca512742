/**
 * JSON:API over HTTP. {@link dev.linkage.jsonapi.web.QueryParser} serves handlers of any framework, and
 * {@link dev.linkage.jsonapi.web.Routes} serves whole routes.
 */
@NullMarked
package dev.linkage.jsonapi.web;

import org.jspecify.annotations.NullMarked;
