/** All that differs between databases, for both adapters: one {@link dev.linkage.jsonapi.internal.jdbc.Vendor} for each. Nothing else in core uses it. */
@NullMarked
package dev.linkage.jsonapi.internal.jdbc;

import org.jspecify.annotations.NullMarked;
