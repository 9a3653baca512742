/** Runs queries in a session, and turns their results into rows. */
@NullMarked
package dev.linkage.jsonapi.hibernate.internal.read;

import org.jspecify.annotations.NullMarked;
