/** Requests over HTTP, to servers that wait for PostgreSQL. */
@NullMarked
package dev.linkage.benchmarks.http;

import org.jspecify.annotations.NullMarked;
