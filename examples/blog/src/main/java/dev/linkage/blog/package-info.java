/** Hand-written handlers over plain objects. */
@NullMarked
package dev.linkage.blog;

import org.jspecify.annotations.NullMarked;
