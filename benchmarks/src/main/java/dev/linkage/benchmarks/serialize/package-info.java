/** The contenders that write objects in memory as bytes. */
@NullMarked
package dev.linkage.benchmarks.serialize;

import org.jspecify.annotations.NullMarked;
