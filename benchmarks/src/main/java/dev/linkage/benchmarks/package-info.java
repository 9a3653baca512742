/** The harness: it checks that the contenders agree, times them with JMH, and reports. */
@NullMarked
package dev.linkage.benchmarks;

import org.jspecify.annotations.NullMarked;
