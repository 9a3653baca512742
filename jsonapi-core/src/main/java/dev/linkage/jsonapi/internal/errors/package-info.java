/** The errors that core, web and the Spring module must word alike. */
@NullMarked
package dev.linkage.jsonapi.internal.errors;

import org.jspecify.annotations.NullMarked;
