/** Values that configure a {@code JsonApi}: names, limits, linkage and access. */
@NullMarked
package dev.linkage.jsonapi.config;

import org.jspecify.annotations.NullMarked;
