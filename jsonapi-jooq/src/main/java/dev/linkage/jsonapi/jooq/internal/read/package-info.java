/** Turns selections into statements, and their results into rows. */
@NullMarked
package dev.linkage.jsonapi.jooq.internal.read;

import org.jspecify.annotations.NullMarked;
