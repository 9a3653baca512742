package dev.linkage.jsonapi.web;

import org.jspecify.annotations.Nullable;

/** Decides whether a request may go on, before its query or body is looked at. */
@FunctionalInterface
public interface Guard {

    /**
     * Returns null to let the request pass, or a response to refuse it with. It may {@linkplain Call#put pass values on}.
     *
     * @throws Exception which refuses the request as one from a {@link Handler} does
     */
    @Nullable
    Response check(Call call) throws Exception;
}
