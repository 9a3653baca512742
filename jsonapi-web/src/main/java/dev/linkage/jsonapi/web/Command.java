package dev.linkage.jsonapi.web;

/**
 * What an {@linkplain ResourceRoutes#action action} does to its resource, such as to cancel an order.
 *
 * @param <T> the class of the entity or record
 */
@FunctionalInterface
public interface Command<T> {
    /**
     * Changes a resource that the caller may update, that meets any {@code If-Match}, and that is locked in the request's transaction.
     *
     * @throws Exception as a {@link Handler} does, to roll everything back
     */
    void run(T resource, Call call) throws Exception;

    /**
     * A command that has arguments.
     *
     * @param <T> the class of the entity or record
     * @param <B> the class of the body
     */
    @FunctionalInterface
    interface WithBody<T, B> {
        /** Does as {@link Command#run}, with a body that is valid. */
        void run(T resource, B body, Call call) throws Exception;
    }
}
