/** Applies writes through an adapter, with the caller's access rules and the application's hooks. */
@NullMarked
package dev.linkage.jsonapi.internal.store;

import org.jspecify.annotations.NullMarked;
