/** Serves jOOQ tables and records as resources. Start at {@link dev.linkage.jsonapi.jooq.JooqAdapter}. */
@NullMarked
package dev.linkage.jsonapi.jooq;

import org.jspecify.annotations.NullMarked;
