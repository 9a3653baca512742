/** The contenders that answer a query string from the database. */
@NullMarked
package dev.linkage.benchmarks.query;

import org.jspecify.annotations.NullMarked;
