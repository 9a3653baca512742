/**
 * What an adapter implements to connect a kind of storage. Start at {@link dev.linkage.jsonapi.spi.Adapter}.
 *
 * <p>An adapter translates and nothing more. Names on the wire, ids, includes, cursors, access rules, validation and
 * hooks are core's work, and reach the adapter only as a {@link dev.linkage.jsonapi.spi.Selection} or a call to an
 * {@link dev.linkage.jsonapi.spi.Editor}. Core hands back the very {@code Mapping}, {@code Property} and
 * {@code Association} instances that the adapter described, so the adapter may cast them to its own classes.
 *
 * <p>A <em>key</em> is the value of a mapping's one key property, or a {@code List} of values when there are several.
 */
@NullMarked
package dev.linkage.jsonapi.spi;

import org.jspecify.annotations.NullMarked;
