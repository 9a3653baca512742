/** Names, suggestions and URL encoding, which core shares with the web module. */
@NullMarked
package dev.linkage.jsonapi.internal.text;

import org.jspecify.annotations.NullMarked;
