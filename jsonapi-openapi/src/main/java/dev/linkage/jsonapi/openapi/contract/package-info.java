/** From a description to validated input and output. Not API. */
@NullMarked
package dev.linkage.jsonapi.openapi.contract;

import org.jspecify.annotations.NullMarked;
