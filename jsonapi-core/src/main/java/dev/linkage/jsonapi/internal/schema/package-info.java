/** The frozen model of types and fields, and how it is made from classes, mappings and configuration. */
@NullMarked
package dev.linkage.jsonapi.internal.schema;

import org.jspecify.annotations.NullMarked;
