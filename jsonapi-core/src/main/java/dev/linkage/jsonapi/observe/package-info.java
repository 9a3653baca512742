/** What an API tells of its requests and its calls to the storage, for metrics, traces and logs. */
@NullMarked
package dev.linkage.jsonapi.observe;

import org.jspecify.annotations.NullMarked;
