/** Error objects, and the exception that carries them. */
@NullMarked
package dev.linkage.jsonapi.error;

import org.jspecify.annotations.NullMarked;
