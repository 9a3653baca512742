/** Makes the model at start-up, from what the application, jOOQ and the database each say. */
@NullMarked
package dev.linkage.jsonapi.jooq.internal.catalog;

import org.jspecify.annotations.NullMarked;
