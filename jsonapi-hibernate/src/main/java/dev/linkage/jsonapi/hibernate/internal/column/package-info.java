/** What the database says of a column, and how to read and compare it past Hibernate's conversions. */
@NullMarked
package dev.linkage.jsonapi.hibernate.internal.column;

import org.jspecify.annotations.NullMarked;
