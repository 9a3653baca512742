package dev.linkage.jsonapi.spring;

import org.jspecify.annotations.Nullable;

/** Finds the session that Spring has bound to this thread, for a transaction or for open-in-view. */
@FunctionalInterface
interface CurrentSession {

    @Nullable
    Object get();

    /** Stores the session's changes, so that statements on its connection see them. */
    default void flush() {}
}
