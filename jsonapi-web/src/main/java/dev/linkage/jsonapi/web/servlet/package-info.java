/** Serves routes in a Jakarta Servlet container. */
@NullMarked
package dev.linkage.jsonapi.web.servlet;

import org.jspecify.annotations.NullMarked;
