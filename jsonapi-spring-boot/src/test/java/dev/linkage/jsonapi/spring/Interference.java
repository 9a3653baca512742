package dev.linkage.jsonapi.spring;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;

/** Commits a change from another thread between two statements of a request. */
final class Interference {
    private record Plan(Pattern table, Runnable change) {}

    private final AtomicReference<Plan> plan = new AtomicReference<>();

    void beforeSelectingFrom(String table, Runnable change) {
        plan.set(new Plan(Pattern.compile("\\b" + table + "\\b", Pattern.CASE_INSENSITIVE), change));
    }

    String inspect(String sql) {
        Plan planned = plan.get();
        if (planned != null
                && sql != null
                && planned.table().matcher(sql).find()
                && plan.compareAndSet(planned, null)) {
            CompletableFuture.runAsync(planned.change()).join();
        }
        return sql;
    }
}
