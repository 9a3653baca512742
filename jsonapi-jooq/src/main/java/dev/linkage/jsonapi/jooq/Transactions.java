package dev.linkage.jsonapi.jooq;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.linkage.jsonapi.internal.jdbc.Isolation;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import dev.linkage.jsonapi.internal.jdbc.TransactionCheck;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import dev.linkage.jsonapi.jooq.internal.write.JooqEditor;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Adapter.Transaction;
import dev.linkage.jsonapi.spi.StorageException;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jooq.Configuration;
import org.jooq.ConnectionProvider;
import org.jooq.DSLContext;
import org.jooq.ExecuteListener;
import org.jooq.TransactionContext;
import org.jooq.TransactionProvider;
import org.jooq.exception.DataAccessException;
import org.jooq.impl.DefaultConnectionProvider;
import org.jooq.impl.DefaultTransactionProvider;
import org.jooq.impl.NoConnectionProvider;
import org.jooq.impl.NoTransactionProvider;
import org.jspecify.annotations.Nullable;

/** Runs work in the caller's transaction, or else in one of its own. */
final class Transactions {
    private final Configuration configuration;
    private final ConnectionOwners owners = new ConnectionOwners();
    private volatile @Nullable String impliedSchema;

    Transactions(Configuration configuration) {
        this.configuration = configuration;
        this.impliedSchema = OwnSettings.impliedBy(configuration);
    }

    static Vendor vendorOf(Configuration configuration) {
        return Vendors.named(configuration.family().name());
    }

    /** Notes a schema that was found as the connection's own, and so may be another for the next connection. */
    void imply(String schema) {
        impliedSchema = schema;
    }

    <T> T run(Transaction transaction, boolean writes, Function<? super JooqEditor, T> work) {
        try {
            return new Unit<>(configurationOf(transaction), transaction, writes, work).run();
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

    /** One unit of work. */
    private final class Unit<T> {
        private final Configuration given;
        private final ConnectionProvider provider;
        private final Vendor vendor;
        private final Transaction settings;
        private final boolean writes;
        private final Function<? super JooqEditor, T> work;

        Unit(Configuration given, Transaction settings, boolean writes, Function<? super JooqEditor, T> work) {
            this.given = given;
            this.provider = given.connectionProvider();
            this.vendor = vendorOf(given);
            this.settings = settings;
            this.writes = writes;
            this.work = work;
        }

        T run() throws SQLException {
            if (provider instanceof NoConnectionProvider) {
                return perform(given, false, null, null);
            }
            Connection connection = requireNonNull(provider.acquire());
            boolean autoCommit;
            try {
                autoCommit = connection.getAutoCommit();
                if (autoCommit && !hasOwnProvider()) {
                    return writes || settings.needsSnapshot() || hasListeners()
                            ? inOwnTransaction(connection)
                            : perform(boundTo(connection), false, null, null);
                }
            } finally {
                provider.release(connection);
            }
            if (autoCommit) {
                return inProvidersTransaction();
            }
            boolean held = owners.isHeld(provider);
            if (!held && hasOwnProvider()) {
                return inProvidersTransaction();
            }
            connection = requireNonNull(provider.acquire());
            try {
                return !held
                        ? inOwnTransaction(connection)
                        : settings.manager() == Adapter.Manager.BEGUN
                                ? inManagersTransaction(connection)
                                : joining(connection);
            } finally {
                provider.release(connection);
            }
        }

        /** Returns whether the application has its own way to begin a transaction, which a manager above has not seen to. */
        private boolean hasOwnProvider() {
            Class<?> type = given.transactionProvider().getClass();
            return type != DefaultTransactionProvider.class
                    && type != NoTransactionProvider.class
                    && !(settings.manager() != Adapter.Manager.ABSENT
                            && type.getName().matches("org\\.springframework\\.boot\\..*\\.SpringTransactionProvider"));
        }

        private boolean hasListeners() {
            return Stream.of(given.transactionListenerProviders())
                    .anyMatch(each -> !each.provide().equals(OpenTransactions.LISTENER));
        }

        @SuppressWarnings("ReferenceEquality") // It is the adapter's own pool.
        private T inOwnTransaction(Connection connection) throws SQLException {
            boolean pooled =
                    provider == configuration.connectionProvider() && !(provider instanceof DefaultConnectionProvider);
            try (Isolation isolation = Isolation.before(connection, vendor, writes, pooled)) {
                Supplier<T> committing = () ->
                        boundTo(connection).dsl().transactionResult(bound -> perform(bound, false, isolation, null));
                return writes ? OpenTransactions.inTransaction(connection, committing) : committing.get();
            }
        }

        /** No transaction is open, so the commit of the one that the provider begins is a real one. */
        private T inProvidersTransaction() {
            List<Runnable> afterCommit = new ArrayList<>();
            T result = given.dsl()
                    .transactionResult(bound -> bound.dsl().connectionResult(connection -> {
                        try (Isolation isolation = isolate(connection)) {
                            return perform(bound, false, isolation, afterCommit::add);
                        }
                    }));
            afterCommit.forEach(Runnable::run);
            return result;
        }

        /** The manager knows nothing of jOOQ's listeners, so they are told by a transaction that begins and ends nothing. */
        private T inManagersTransaction(Connection connection) throws SQLException {
            try (Isolation isolation = isolate(connection)) {
                return hasListeners()
                        ? given.derive(new Underway())
                                .dsl()
                                .transactionResult(unused -> perform(given, true, isolation, null))
                        : perform(given, true, isolation, null);
            }
        }

        private @Nullable Isolation isolate(Connection connection) throws SQLException {
            return writes || settings.needsSnapshot() ? Isolation.within(connection, vendor, writes) : null;
        }

        /** A refused read must not cost the caller its transaction either. */
        private T joining(Connection connection) throws SQLException {
            Supplier<T> performing = () -> perform(given, true, null, null);
            if (writes) {
                return undoable(connection, () -> OpenTransactions.inSavepoint(provider, performing));
            }
            return vendor.has(Quirk.ABORTS_ON_FAILURE) && !connection.isReadOnly()
                    ? undoable(connection, performing)
                    : performing.get();
        }

        /**
         * @param isolation null unless it was set for this work
         * @param afterCommit null unless the commit is this unit's to report
         */
        private T perform(
                Configuration bound,
                boolean joined,
                @Nullable Isolation isolation,
                @Nullable Consumer<Runnable> afterCommit) {
            Runnable counter = settings.statementCounter();
            Configuration timed = bound.deriveAppending(new StatementTimeout(vendor, settings.statementTimeout()));
            Configuration counted = counter == null
                    ? timed
                    : timed.deriveAppending(ExecuteListener.onExecuteStart(statement -> counter.run()));
            UnaryOperator<Configuration> own = each -> OwnSettings.of(each, impliedSchema);
            return writes
                    ? new WriteInProgress(counted, vendor, joined, isolation).run(settings, own, afterCommit, work)
                    : work.apply(new JooqEditor(own.apply(counted).dsl(), counted::dsl, () -> false, task -> {}));
        }

        /** Keeps the settings and listeners, but not the transaction provider, which would choose its own connection. */
        private Configuration boundTo(Connection connection) {
            ConnectionProvider single = new DefaultConnectionProvider(connection);
            return given.derive(new DefaultTransactionProvider(single)).set(single);
        }
    }

    /** Stands for a transaction that somebody else begins and ends. */
    private static final class Underway implements TransactionProvider {
        @Override
        public void begin(TransactionContext context) {}

        @Override
        public void commit(TransactionContext context) {}

        @Override
        public void rollback(TransactionContext context) {}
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
