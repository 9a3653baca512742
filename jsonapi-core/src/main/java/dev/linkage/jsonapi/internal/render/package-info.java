/** Turns loaded resources into bytes. */
@NullMarked
package dev.linkage.jsonapi.internal.render;

import org.jspecify.annotations.NullMarked;
