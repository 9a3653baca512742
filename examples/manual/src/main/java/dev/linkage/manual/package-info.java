/** The examples of the manual, which are all tests. Maven warns of a module that has no main source at all. */
@NullMarked
package dev.linkage.manual;

import org.jspecify.annotations.NullMarked;
