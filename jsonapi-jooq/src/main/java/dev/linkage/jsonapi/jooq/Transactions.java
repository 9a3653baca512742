package dev.linkage.jsonapi.jooq;

import dev.linkage.jsonapi.internal.jdbc.Isolation;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import dev.linkage.jsonapi.jooq.internal.write.JooqEditor;
import dev.linkage.jsonapi.spi.Adapter.Transaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jooq.Configuration;
import org.jooq.ConnectionProvider;
import org.jooq.DSLContext;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DefaultConnectionProvider;
import org.jooq.impl.DefaultTransactionProvider;
import org.jooq.impl.NoConnectionProvider;
import org.jooq.impl.NoTransactionProvider;

/** Runs work in the caller's transaction, or else in one of its own. */
final class Transactions {

    private final Configuration configuration;

    /** Whether connections come with auto-commit on, so that one with it off is in somebody's transaction. */
    private volatile boolean autoCommits = true;

    Transactions(Configuration configuration) {
        this.configuration = configuration;
    }

    static Vendor vendorOf(Configuration configuration) {
        return Vendors.named(configuration.family().name());
    }

    /** Learns how connections come. When in doubt it asks on a new thread, to which no transaction can be bound. */
    void probe() {
        Supplier<Boolean> probe = () -> configuration.dsl().connectionResult(Connection::getAutoCommit);
        autoCommits = probe.get()
                || CompletableFuture.supplyAsync(probe, task -> new Thread(task, "linkage-probe").start())
                        .exceptionally(failure -> true)
                        .join();
    }

    <T> T run(Transaction transaction, boolean writes, Function<? super JooqEditor, T> work) {
        Configuration given = configurationOf(transaction);
        Function<Configuration, T> timed = bound -> work.apply(new JooqEditor(
                bound.deriveAppending(new StatementTimeout(vendorOf(given), transaction.statementTimeout()))
                        .dsl()));
        try {
            ConnectionProvider provider = given.connectionProvider();
            if (provider instanceof NoConnectionProvider) {
                return timed.apply(given);
            }
            Connection connection = Objects.requireNonNull(provider.acquire());
            try {
                boolean autoCommit = connection.getAutoCommit();
                if (!autoCommit && isHeldByCaller(provider)) {
                    return writes ? undoable(connection, () -> timed.apply(given)) : timed.apply(given);
                }
                if (autoCommit && !writes && !transaction.needsSnapshot()) {
                    return timed.apply(boundTo(connection, given));
                }
                if (autoCommit || !isManaged(given)) {
                    return inOwnTransaction(connection, given, writes, timed);
                }
            } finally {
                provider.release(connection);
            }
            // Auto-commit is always off here, so only the transaction manager knows whether a transaction is open.
            return given.dsl().transactionResult(timed::apply);
        } catch (SQLException e) {
            throw SqlFailures.translate(new DataAccessException("Could not control the transaction", e));
        } catch (RuntimeException e) {
            throw SqlFailures.translate(e);
        }
    }

    private Configuration configurationOf(Transaction transaction) {
        if (transaction.session() instanceof DSLContext dsl) {
            return dsl.configuration();
        }
        return transaction.session() instanceof Configuration session ? session : configuration;
    }

    /** Returns whether a connection with auto-commit off has an owner who will commit it. */
    private boolean isHeldByCaller(ConnectionProvider provider) {
        return autoCommits
                || provider instanceof DefaultConnectionProvider
                || provider != configuration.connectionProvider();
    }

    private static boolean isManaged(Configuration given) {
        return given.transactionProvider().getClass() != DefaultTransactionProvider.class
                && !(given.transactionProvider() instanceof NoTransactionProvider);
    }

    @SuppressWarnings("try") // The isolation has only to be restored.
    private static <T> T inOwnTransaction(
            Connection connection, Configuration given, boolean writes, Function<Configuration, T> work)
            throws SQLException {
        // Other databases may lack these levels, and keep their own.
        Vendor vendor = vendorOf(given);
        try (Isolation isolation = !vendor.isKnown()
                ? null
                : writes ? Isolation.forWriting(connection) : Isolation.forSnapshot(connection)) {
            return boundTo(connection, given).dsl().transactionResult(work::apply);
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
        } catch (RuntimeException | Error failure) {
            try {
                connection.rollback(start);
            } catch (SQLException e) {
                failure.addSuppressed(e);
            }
            throw failure;
        }
        connection.releaseSavepoint(start);
        return result;
    }
}
