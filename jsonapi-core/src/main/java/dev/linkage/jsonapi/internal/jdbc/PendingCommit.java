package dev.linkage.jsonapi.internal.jdbc;

import java.util.function.BooleanSupplier;

/**
 * A task that waits for the commit of a write. Each library reports the end of its transactions in its own way, and this decides
 * whether the task runs.
 */
public final class PendingCommit {
    private final Runnable task;
    private final BooleanSupplier isIntact;
    private volatile boolean undone;
    private volatile boolean intact;

    /** @param isIntact tells whether the transaction can be committed, since a driver may take the commit of a failed one without a word */
    public PendingCommit(Runnable task, BooleanSupplier isIntact) {
        this.task = task;
        this.isIntact = isIntact;
    }

    /** Notes that the write has been rolled back, as to a savepoint, whatever becomes of its transaction. */
    public void undo() {
        undone = true;
    }

    /** Call it just before the commit. Without that, or if it throws, the task does not run. */
    public void committing() {
        intact = !undone && isIntact.getAsBoolean();
    }

    /** Call it when the transaction has ended. */
    public void completed(boolean committed) {
        if (committed && intact && !undone) {
            task.run();
        }
    }
}
