/** An API whose description comes first. */
@NullMarked
package dev.linkage.tasks;

import org.jspecify.annotations.NullMarked;
