/** Reads request bodies, and reports all that is wrong with one at once. */
@NullMarked
package dev.linkage.jsonapi.internal.body;

import org.jspecify.annotations.NullMarked;
