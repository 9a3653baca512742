package dev.linkage.jsonapi.spring;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Commits a change from another thread between two statements of a request. */
final class Interference {
    private record Plan(Pattern table, Runnable change) {}

    private final AtomicReference<Plan> plan = new AtomicReference<>();
    private volatile boolean readOnly;

    void beforeSelectingFrom(String table, Runnable change) {
        plan.set(new Plan(Pattern.compile("\\b" + table + "\\b", Pattern.CASE_INSENSITIVE), change));
    }

    /** Returns whether the last statement ran in a read-only transaction of Spring's, which may have a replica. */
    boolean lastWasReadOnly() {
        return readOnly;
    }

    String inspect(String sql) {
        readOnly = TransactionSynchronizationManager.isCurrentTransactionReadOnly();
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
