/** Serves Hibernate entities as resources. Start at {@link dev.linkage.jsonapi.hibernate.HibernateAdapter}. */
@NullMarked
package dev.linkage.jsonapi.hibernate;

import org.jspecify.annotations.NullMarked;
