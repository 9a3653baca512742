package dev.linkage.jsonapi.web;

import org.jspecify.annotations.Nullable;

/** Runs round the handler of one action, or those of a whole scope, after the guards and inside the transaction. */
@FunctionalInterface
public interface Wrapper {

    /** Returns an answer as a {@link Handler} does: usually that of {@code next}, with something added. */
    @Nullable
    Object handle(Call call, Next next) throws Exception;

    /** The wrapped handler. */
    @FunctionalInterface
    interface Next {

        /** Runs it. A write is done by then; the document of the response is loaded later, when it is written. */
        Response run() throws Exception;
    }
}
