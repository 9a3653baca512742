package dev.linkage.jsonapi.observe;

/**
 * Is told of each request and each call to the storage, on the thread that does the work. So it must be quick and
 * thread-safe. What it throws is logged, and changes no response.
 */
@FunctionalInterface
public interface ActivityListener {
    /** Is called before the work, as a trace needs. A request has no route or type yet. */
    default void started(Activity activity) {}

    /** Is called once after the work, with the same object, also if the work failed. */
    void ended(Activity activity);
}
