/** Finds everything that a document will show, a level of the include tree at a time. */
@NullMarked
package dev.linkage.jsonapi.internal.load;

import org.jspecify.annotations.NullMarked;
