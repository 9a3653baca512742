/** Reads atomic operations, finds the route of each, and runs them in one transaction. */
@NullMarked
package dev.linkage.jsonapi.web.internal.batch;

import org.jspecify.annotations.NullMarked;
