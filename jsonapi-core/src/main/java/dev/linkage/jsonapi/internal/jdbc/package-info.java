/** What the Hibernate and jOOQ adapters both need from JDBC. Nothing else in core uses it. */
@NullMarked
package dev.linkage.jsonapi.internal.jdbc;

import org.jspecify.annotations.NullMarked;
