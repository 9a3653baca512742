/** The filter tree, which queries, named filters and access rules are made of. */
@NullMarked
package dev.linkage.jsonapi.query;

import org.jspecify.annotations.NullMarked;
