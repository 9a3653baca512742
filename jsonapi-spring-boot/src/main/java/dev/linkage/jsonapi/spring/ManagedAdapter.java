package dev.linkage.jsonapi.spring;

import dev.linkage.jsonapi.config.Limits;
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
import org.springframework.transaction.InvalidIsolationLevelException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionException;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.DefaultTransactionDefinition;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * Makes an adapter work in the session and the transaction that Spring has bound to the thread. A write outside a
 * transaction gets one from Spring, so that the repositories and listeners that its hooks call take part. A read outside
 * one is left to the adapter, which knows the level at which each database gives a snapshot.
 */
final class ManagedAdapter implements Adapter {
    private final Adapter adapter;
    private final @Nullable PlatformTransactionManager transactions;
    private final CurrentSession session;

    ManagedAdapter(Adapter adapter, @Nullable PlatformTransactionManager transactions, CurrentSession session) {
        this.adapter = adapter;
        this.transactions = transactions;
        this.session = session;
    }

    @Override
    public List<? extends Mapping> describe(Inspection inspection) {
        return adapter.describe(inspection);
    }

    @Override
    public <T> T read(Transaction transaction, Function<Loader, T> work) {
        return adapter.read(joined(transaction), work);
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
        if (transactions == null
                || transaction.session() != null
                || TransactionSynchronizationManager.isActualTransactionActive()) {
            return adapter.write(joined(transaction), work);
        }
        try {
            return inNewTransaction(transactions, () -> adapter.write(joined(transaction), work));
        } catch (DataAccessException | TransactionException failure) {
            throw SqlFailures.translate(failure);
        } catch (StorageException failure) {
            // The adapter took the transaction for the caller's. It was ours, so the request can be sent again.
            throw failure.kind() == StorageException.Kind.ROLLED_BACK
                    ? new StorageException(StorageException.Kind.CONTENDED, failure)
                    : failure;
        }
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

    private static <T> T inNewTransaction(PlatformTransactionManager transactions, Supplier<T> work) {
        TransactionStatus status = begin(transactions);
        T result;
        try {
            result = work.get();
            if (status.isRollbackOnly()) {
                throw TransactionCheck.lost(null);
            }
        } catch (Throwable failure) {
            try {
                transactions.rollback(status);
            } catch (RuntimeException second) {
                failure.addSuppressed(second);
            }
            throw failure;
        }
        transactions.commit(status);
        return result;
    }

    /** A write must see, once it holds a lock, what the previous holder committed. */
    private static TransactionStatus begin(PlatformTransactionManager transactions) {
        DefaultTransactionDefinition definition = new DefaultTransactionDefinition();
        definition.setName("jsonapi");
        definition.setIsolationLevel(TransactionDefinition.ISOLATION_READ_COMMITTED);
        try {
            return transactions.getTransaction(definition);
        } catch (InvalidIsolationLevelException e) {
            // JTA, for one, leaves the level to the data source.
            definition.setIsolationLevel(TransactionDefinition.ISOLATION_DEFAULT);
            return transactions.getTransaction(definition);
        }
    }

    private Transaction joined(Transaction given) {
        return new Joined(given, given.session() != null ? given.session() : session.get());
    }

    private final class Joined implements Transaction {
        private final Transaction given;
        private final @Nullable Object joined;

        Joined(Transaction given, @Nullable Object joined) {
            this.given = given;
            this.joined = joined;
        }

        @Override
        public @Nullable Object session() {
            return joined;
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
