/** Describes entities to core, from Hibernate's metamodel and the database's columns. */
@NullMarked
package dev.linkage.jsonapi.hibernate.internal.model;

import org.jspecify.annotations.NullMarked;
