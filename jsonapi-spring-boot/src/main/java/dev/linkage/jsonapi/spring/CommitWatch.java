package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.internal.jdbc.PendingCommit;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionTemplate;

/** Runs a task once Spring's transaction has committed, unless the write that it is for has been undone. */
final class CommitWatch implements TransactionSynchronization {
    private final @Nullable PlatformTransactionManager transactions;
    private final PendingCommit pending;
    private final Set<Object> laterSavepoints = Collections.newSetFromMap(new IdentityHashMap<>());

    private boolean committing;

    CommitWatch(@Nullable PlatformTransactionManager transactions, Runnable task, BooleanSupplier isIntact) {
        this.transactions = transactions;
        this.pending = new PendingCommit(() -> WaitingHooks.submit(() -> runOutside(task)), isIntact);
    }

    @Override
    public void savepoint(Object savepoint) {
        laterSavepoints.add(savepoint);
    }

    @Override
    public void savepointRollback(Object savepoint) {
        if (!laterSavepoints.contains(savepoint)) {
            pending.undo();
        }
    }

    @Override
    public void beforeCommit(boolean readOnly) {
        committing = true;
    }

    /** Comes after all that others do before the commit. Spring only logs a failure here. */
    @Override
    public void beforeCompletion() {
        if (committing) {
            pending.committing();
        }
    }

    @Override
    public void afterCompletion(int status) {
        pending.completed(status == STATUS_COMMITTED);
    }

    /** The transaction may still be bound to the thread, so what a hook wrote would join it, and never be committed. */
    private void runOutside(Runnable task) {
        if (transactions == null) {
            task.run();
            return;
        }
        TransactionTemplate outside = new TransactionTemplate(transactions);
        outside.setPropagationBehavior(TransactionDefinition.PROPAGATION_NOT_SUPPORTED);
        outside.executeWithoutResult(suspended -> task.run());
    }
}
