/** Checks what a request asks for against the schema as its caller sees it, and turns it into conditions and orders. */
@NullMarked
package dev.linkage.jsonapi.internal.query;

import org.jspecify.annotations.NullMarked;
