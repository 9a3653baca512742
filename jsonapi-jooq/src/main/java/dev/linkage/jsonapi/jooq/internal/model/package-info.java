/** Tables, columns and keys as core sees them. */
@NullMarked
package dev.linkage.jsonapi.jooq.internal.model;

import org.jspecify.annotations.NullMarked;
