package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.spi.Adapter;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.transaction.PlatformTransactionManager;

/** Finds the session that Spring has bound to this thread, for a transaction or for open-in-view. */
@FunctionalInterface
interface CurrentSession {

    @Nullable
    Object get();

    /** Returns whether an object is a session of this kind, but not the one that Spring has bound. */
    default boolean isForeign(Object session) {
        return false;
    }

    /** Stores the session's changes, so that statements on its connection see them. */
    default void flush() {}

    /** Returns the same for the storage of one adapter, where the application has several. */
    default CurrentSession of(Adapter adapter) {
        return this;
    }

    /** Returns which of the application's transaction managers is for this session's storage, if any. */
    default @Nullable PlatformTransactionManager managerAmong(ObjectProvider<PlatformTransactionManager> managers) {
        return managers.getIfUnique();
    }
}
