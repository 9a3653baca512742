/** Changes entities and their links, and keeps the session and the caches true. */
@NullMarked
package dev.linkage.jsonapi.hibernate.internal.write;

import org.jspecify.annotations.NullMarked;
