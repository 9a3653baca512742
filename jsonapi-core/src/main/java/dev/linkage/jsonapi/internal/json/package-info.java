/** Single values: getting them from objects, writing them as the application's mapper would, and reading them strictly. */
@NullMarked
package dev.linkage.jsonapi.internal.json;

import org.jspecify.annotations.NullMarked;
