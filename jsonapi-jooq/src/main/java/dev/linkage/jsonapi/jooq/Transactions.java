package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.internal.jdbc.Isolation;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import dev.linkage.jsonapi.internal.jdbc.TransactionCheck;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import dev.linkage.jsonapi.jooq.internal.write.JooqEditor;
import dev.linkage.jsonapi.spi.Adapter.Transaction;
import dev.linkage.jsonapi.spi.StorageException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jooq.Configuration;
import org.jooq.ConnectionProvider;
import org.jooq.DSLContext;
import org.jooq.ExecuteListener;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DefaultConnectionProvider;
import org.jooq.impl.DefaultTransactionProvider;
import org.jooq.impl.NoConnectionProvider;
import org.jooq.impl.NoTransactionProvider;

/** Runs work in the caller's transaction, or else in one of its own. */
final class Transactions {

    private final Configuration configuration;

    private final ConnectionOwners owners;

    Transactions(Configuration configuration) {
        this.configuration = configuration;
        this.owners = new ConnectionOwners(configuration.connectionProvider());
    }

    static Vendor vendorOf(Configuration configuration) {
        return Vendors.named(configuration.family().name());
    }

    /** Learns how connections come. */
    void probe() {
        owners.probe();
    }

    <T> T run(Transaction transaction, boolean writes, Function<? super JooqEditor, T> work) {
        Configuration given = configurationOf(transaction);
        Vendor vendor = vendorOf(given);
        BiFunction<Configuration, Boolean, T> perform = (bound, joined) -> {
            Configuration timed = counted(
                    bound.deriveAppending(new StatementTimeout(vendor, transaction.statementTimeout())), transaction);
            return writes
                    ? new WriteInProgress(timed, vendor, joined).run(transaction, work)
                    : work.apply(new JooqEditor(timed.dsl(), () -> {}, () -> false, task -> {}));
        };
        try {
            ConnectionProvider provider = given.connectionProvider();
            if (provider instanceof NoConnectionProvider) {
                return perform.apply(given, false);
            }
            boolean held = owners.isHeld(provider);
            Connection connection = Objects.requireNonNull(provider.acquire());
            try {
                boolean autoCommit = connection.getAutoCommit();
                if (!autoCommit && held) {
                    // A refused read must not cost the caller its transaction either.
                    boolean guarded = writes || (vendor.has(Quirk.ABORTS_ON_FAILURE) && !connection.isReadOnly());
                    return guarded
                            ? undoable(
                                    connection,
                                    () -> writes
                                            ? OpenTransactions.inSavepoint(provider, () -> perform.apply(given, true))
                                            : perform.apply(given, true))
                            : perform.apply(given, true);
                }
                if (autoCommit && !writes && !transaction.needsSnapshot()) {
                    return perform.apply(boundTo(connection, given), false);
                }
                if (autoCommit || !isManaged(given)) {
                    return inOwnTransaction(connection, given, writes, bound -> perform.apply(bound, false));
                }
            } finally {
                provider.release(connection);
            }
            // Auto-commit is always off here, so only the transaction manager knows whether a transaction is open.
            return given.dsl().transactionResult(bound -> perform.apply(bound, true));
        } catch (SQLException e) {
            throw SqlFailures.translate(new DataAccessException("Could not control the transaction", e));
        } catch (RuntimeException e) {
            throw SqlFailures.translate(e);
        }
    }

    private static Configuration counted(Configuration given, Transaction transaction) {
        Runnable counter = transaction.statementCounter();
        return counter == null
                ? given
                : given.deriveAppending(ExecuteListener.onExecuteStart(statement -> counter.run()));
    }

    private Configuration configurationOf(Transaction transaction) {
        if (transaction.session() instanceof DSLContext dsl) {
            return dsl.configuration();
        }
        return transaction.session() instanceof Configuration session ? session : configuration;
    }

    private static boolean isManaged(Configuration given) {
        return given.transactionProvider().getClass() != DefaultTransactionProvider.class
                && !(given.transactionProvider() instanceof NoTransactionProvider);
    }

    @SuppressWarnings("try") // The isolation has only to be restored.
    private <T> T inOwnTransaction(
            Connection connection, Configuration given, boolean writes, Function<Configuration, T> work)
            throws SQLException {
        Vendor vendor = vendorOf(given);
        ConnectionProvider provider = given.connectionProvider();
        boolean pooled =
                provider == configuration.connectionProvider() && !(provider instanceof DefaultConnectionProvider);
        try (Isolation isolation = writes
                ? Isolation.forWriting(connection, vendor, pooled)
                : Isolation.forSnapshot(connection, vendor, pooled)) {
            Supplier<T> committing = () -> boundTo(connection, given).dsl().transactionResult(work::apply);
            return writes ? OpenTransactions.inTransaction(connection, committing) : committing.get();
        }
    }

    /** Keeps the settings and listeners, but not the transaction manager, which would choose its own connection. */
    private static Configuration boundTo(Connection connection, Configuration given) {
        ConnectionProvider provider = new DefaultConnectionProvider(connection);
        return given.derive(new DefaultTransactionProvider(provider)).set(provider);
    }

    /** Undoes failed work, since the caller may catch the failure and commit. */
    private static <T> T undoable(Connection connection, Supplier<T> work) throws SQLException {
        Savepoint start = connection.setSavepoint();
        T result;
        try {
            result = work.get();
        } catch (Throwable failure) {
            boolean lost = SqlFailures.asksForRestart(failure);
            try {
                connection.rollback(start);
            } catch (SQLException gone) {
                failure.addSuppressed(gone);
                lost = !connection.isClosed();
            }
            if (lost) {
                throw new StorageException(StorageException.Kind.ROLLED_BACK, failure);
            }
            throw failure;
        }
        try {
            connection.releaseSavepoint(start);
        } catch (SQLException gone) {
            throw TransactionCheck.lost(gone);
        }
        return result;
    }
}
