/** Turns core's conditions and orders into Criteria queries, and keeps those that recur. */
@NullMarked
package dev.linkage.jsonapi.hibernate.internal.criteria;

import org.jspecify.annotations.NullMarked;
