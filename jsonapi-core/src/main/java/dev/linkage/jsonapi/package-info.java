/** JSON:API documents from any objects. Start at {@link dev.linkage.jsonapi.JsonApi}. */
@NullMarked
package dev.linkage.jsonapi;

import org.jspecify.annotations.NullMarked;
