package dev.linkage.jsonapi.spring;

import java.util.ArrayList;
import java.util.List;

/**
 * Holds back the hooks of an endpoint's commits until it has returned. Spring reports a commit before it gives the
 * connection back, so hooks that used the database at once could wait for each other's connections.
 */
final class WaitingHooks {
    private static final ThreadLocal<List<Runnable>> WAITING = new ThreadLocal<>();

    private WaitingHooks() {}

    /** Has this thread's hooks wait until {@link #release}. */
    static void hold() {
        if (WAITING.get() == null) {
            WAITING.set(new ArrayList<>());
        }
    }

    static void submit(Runnable hook) {
        List<Runnable> waiting = WAITING.get();
        if (waiting == null) {
            hook.run();
        } else {
            waiting.add(hook);
        }
    }

    static void release() {
        List<Runnable> waiting = WAITING.get();
        WAITING.remove();
        if (waiting != null) {
            waiting.forEach(Runnable::run);
        }
    }
}
