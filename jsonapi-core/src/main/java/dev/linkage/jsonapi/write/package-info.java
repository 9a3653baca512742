/** What a client asks to write, and what hooks see of it. */
@NullMarked
package dev.linkage.jsonapi.write;

import org.jspecify.annotations.NullMarked;
