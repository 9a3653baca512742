/** Entities for the tables of the Chinook music store. They know nothing of JSON:API. */
@NullMarked
package dev.linkage.demo.store;

import org.jspecify.annotations.NullMarked;
