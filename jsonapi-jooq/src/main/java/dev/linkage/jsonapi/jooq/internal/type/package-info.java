/** How the values of a column pass through jOOQ. */
@NullMarked
package dev.linkage.jsonapi.jooq.internal.type;

import org.jspecify.annotations.NullMarked;
