/** Reaches into entity classes and their instances, without loading anything. */
@NullMarked
package dev.linkage.jsonapi.hibernate.internal.bean;

import org.jspecify.annotations.NullMarked;
