/** Inserts, updates, deletes and links rows. */
@NullMarked
package dev.linkage.jsonapi.jooq.internal.write;

import org.jspecify.annotations.NullMarked;
