/** What every module needs, and the JDK lacks. */
@NullMarked
package dev.linkage.jsonapi.internal.common;

import org.jspecify.annotations.NullMarked;
