/** What a client of a JSON:API server needs: objects from a response, and a request's body from an object. */
@NullMarked
package dev.linkage.jsonapi.internal.client;

import org.jspecify.annotations.NullMarked;
