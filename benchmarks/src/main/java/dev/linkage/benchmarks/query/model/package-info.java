/**
 * The entities that Elide and the Hibernate adapter share. The annotations are on getters, since with field access and
 * lazy to-ones Elide leaves data out. Elide loads every to-many for its linkage, so there are only those that the
 * requests include.
 */
package dev.linkage.benchmarks.query.model;
