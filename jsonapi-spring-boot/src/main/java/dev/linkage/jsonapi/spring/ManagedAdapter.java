package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import dev.linkage.jsonapi.internal.jdbc.TransactionCheck;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Adapter.Transaction;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Loader;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Selection;
import dev.linkage.jsonapi.spi.StorageException;
import java.time.Duration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.function.SingletonSupplier;

/**
 * Makes an adapter work in the session and the transaction that Spring has bound to the thread. A write outside a
 * transaction gets one from Spring, so that the repositories and listeners that its hooks call take part. So does a read, unless
 * the manager has nothing to set up. The adapter sets the isolation, since it knows what each database needs.
 */
final class ManagedAdapter implements Adapter {
    private final Adapter adapter;
    private final @Nullable PlatformTransactionManager transactions;
    private final CurrentSession session;
    private final Supplier<Boolean> setsNothingUp;

    ManagedAdapter(Adapter adapter, @Nullable PlatformTransactionManager transactions, CurrentSession session) {
        this.adapter = adapter;
        this.transactions = transactions;
        this.session = session;
        this.setsNothingUp =
                SingletonSupplier.of(() -> transactions == null || TransactionSetUp.isProvenAbsent(transactions));
    }

    @Override
    public List<? extends Mapping> describe(Inspection inspection) {
        return adapter.describe(inspection);
    }

    @Override
    public <T> T read(Transaction transaction, Function<Loader, T> work) {
        if (transactions == null || isPlaced(transaction) || setsNothingUp.get()) {
            return adapter.read(joined(transaction), work);
        }
        return inNewTransaction(transactions, true, () -> adapter.read(begun(transaction), work));
    }

    @Override
    public boolean combines(Transaction transaction, Selection selection) {
        return adapter.combines(joined(transaction), selection);
    }

    @Override
    public boolean countsMembers() {
        return adapter.countsMembers();
    }

    @Override
    public boolean limitsMembers() {
        return adapter.limitsMembers();
    }

    @Override
    public <T> T write(Transaction transaction, Function<Editor, T> work) {
        if (transactions == null || isPlaced(transaction)) {
            return adapter.write(joined(transaction), work);
        }
        try {
            return inNewTransaction(transactions, false, () -> adapter.write(begun(transaction), work));
        } catch (StorageException failure) {
            // The adapter took the transaction for the caller's. It was ours, so the request can be sent again.
            throw failure.kind() == StorageException.Kind.ROLLED_BACK
                    ? new StorageException(StorageException.Kind.CONTENDED, failure)
                    : failure;
        }
    }

    /** Returns whether the application has said where work is to run. */
    private static boolean isPlaced(Transaction transaction) {
        return transaction.session() != null || TransactionSynchronizationManager.isActualTransactionActive();
    }

    @Override
    public boolean beforeCommit(Transaction transaction, Runnable work) {
        if (adapter.beforeCommit(joined(transaction), work)) {
            return true;
        }
        if (!isInTransaction()) {
            return false;
        }
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void beforeCommit(boolean readOnly) {
                if (!readOnly) {
                    session.flush();
                }
                work.run();
            }
        });
        return true;
    }

    private static <T> T inNewTransaction(PlatformTransactionManager transactions, boolean readOnly, Supplier<T> work) {
        DefaultTransactionDefinition definition = new DefaultTransactionDefinition();
        definition.setName("jsonapi");
        definition.setReadOnly(readOnly);
        try {
            return completing(transactions, transactions.getTransaction(definition), work);
        } catch (DataAccessException | TransactionException failure) {
            throw SqlFailures.translate(failure);
        }
    }

    private static <T> T completing(
            PlatformTransactionManager transactions, TransactionStatus status, Supplier<T> work) {
        T result;
        try {
            result = work.get();
            if (status.isRollbackOnly() && !status.isReadOnly()) {
                throw TransactionCheck.lost(null);
            }
        } catch (Throwable failure) {
            try {
                // A rollback clears the session of an open view, which a read that was merely refused must not do.
                if (status.isReadOnly() && failure instanceof JsonApiException && !status.isRollbackOnly()) {
                    transactions.commit(status);
                } else {
                    transactions.rollback(status);
                }
            } catch (RuntimeException second) {
                failure.addSuppressed(second);
            }
            throw failure;
        }
        transactions.commit(status);
        return result;
    }

    private Transaction joined(Transaction given) {
        boolean passed = given.session() != null;
        return new Joined(
                given,
                passed ? given.session() : session.get(),
                transactions == null || (passed && !isInTransaction()) ? Manager.ABSENT : Manager.ASKED);
    }

    private Transaction begun(Transaction given) {
        return new Joined(given, session.get(), Manager.BEGUN);
    }

    private final class Joined implements Transaction {
        private final Transaction given;
        private final @Nullable Object joined;
        private final Manager manager;

        Joined(Transaction given, @Nullable Object joined, Manager manager) {
            this.manager = manager;
            this.given = given;
            this.joined = joined;
        }

        @Override
        public @Nullable Object session() {
            return joined;
        }

        @Override
        public Manager manager() {
            return manager;
        }

        @Override
        public boolean needsSnapshot() {
            return given.needsSnapshot();
        }

        @Override
        public Duration statementTimeout() {
            return given.statementTimeout();
        }

        @Override
        public Limits limits() {
            return given.limits();
        }

        @Override
        public @Nullable Runnable statementCounter() {
            return given.statementCounter();
        }

        @Override
        public boolean afterCommit(Runnable task, BooleanSupplier isIntact) {
            boolean managed = isInTransaction() && (joined == null || !session.isForeign(joined));
            if (managed) {
                TransactionSynchronizationManager.registerSynchronization(
                        new CommitWatch(transactions, task, isIntact));
            }
            return managed;
        }
    }

    private static boolean isInTransaction() {
        return TransactionSynchronizationManager.isActualTransactionActive()
                && TransactionSynchronizationManager.isSynchronizationActive();
    }
}
