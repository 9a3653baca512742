/** Decides, once for each type in a document, which fields are written and which values must be selected for them. */
@NullMarked
package dev.linkage.jsonapi.internal.shape;

import org.jspecify.annotations.NullMarked;
