package dev.linkage.jsonapi.jooq;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.jdbc.PendingCommit;
import dev.linkage.jsonapi.internal.jdbc.TransactionCheck;
import dev.linkage.jsonapi.spi.Adapter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jooq.Configuration;
import org.jooq.ConnectionProvider;
import org.jooq.DSLContext;
import org.jooq.TransactionContext;
import org.jooq.TransactionListener;
import org.jooq.impl.DefaultConnectionProvider;
import org.jooq.impl.DefaultTransactionProvider;
import org.jooq.impl.ThreadLocalTransactionProvider;
import org.jspecify.annotations.Nullable;

/**
 * The transactions and savepoints that are open on this thread, as far as the adapter began them or jOOQ has told of them, and
 * the tasks that wait for their commit.
 */
@SuppressWarnings({"serial", "ReferenceEquality"
}) // It never leaves the process, and a proxy of a connection may not equal itself.
final class OpenTransactions implements TransactionListener {
    static final OpenTransactions LISTENER = new OpenTransactions();
    private static final ThreadLocal<Deque<Level>> OPEN = ThreadLocal.withInitial(ArrayDeque::new);

    private OpenTransactions() {}

    /**
     * One transaction or savepoint, innermost first.
     *
     * @param owner what began it
     * @param connection that of a transaction; null for a savepoint of the adapter's, which commits nothing
     * @param provider where that savepoint's connection came from
     * @param check for an outermost transaction that jOOQ has told of
     */
    private record Level(
            Object owner,
            @Nullable Connection connection,
            @Nullable ConnectionProvider provider,
            List<PendingCommit> tasks,
            @Nullable TransactionCheck check) {}

    /** Runs work that begins a transaction, and has committed it if it returns. */
    static <T> T inTransaction(Connection connection, Supplier<T> work) {
        return within(new Level(work, connection, null, new ArrayList<>(), null), work);
    }

    /** Runs work that is undone to a savepoint if it throws. */
    static <T> T inSavepoint(ConnectionProvider provider, Supplier<T> work) {
        return within(new Level(work, null, provider, new ArrayList<>(), null), work);
    }

    /** Answers {@link Editor#afterCommit} for a write in a context. */
    static void afterCommit(DSLContext dsl, Adapter.Transaction settings, Runnable work) {
        // The transactions here are checked as a whole, and another manager's by the check that it is given.
        PendingCommit task = new PendingCommit(work, () -> true);
        task.committing();
        ConnectionProvider provider = dsl.configuration().connectionProvider();
        TransactionCheck check = new TransactionCheck(Transactions.vendorOf(dsl.configuration()));
        Connection connection = requireNonNull(provider.acquire());
        provider.release(connection);
        Level transaction = innermostOn(connection);
        if (transaction != null) {
            transaction.tasks.add(task);
        } else if (provider instanceof DefaultConnectionProvider
                || !settings.afterCommit(() -> task.completed(true), () -> !dsl.connectionResult(check::hasFailed))) {
            throw new UnsupportedOperationException(
                    "An afterCommit hook needs to learn of the commit, and this write has joined a"
                            + " transaction that Linkage can't observe. Begin it with dsl.transaction(...), in a Configuration that has"
                            + " JooqAdapter.transactionListener(); or write outside it.");
        }
        OPEN.get().stream().filter(level -> provider.equals(level.provider)).forEach(level -> level.tasks.add(task));
    }

    /** Another provider may have joined an outer transaction, so that its commit is none. */
    @Override
    public void beginEnd(TransactionContext context) {
        Configuration configuration = context.configuration();
        if (configuration.transactionProvider() instanceof DefaultTransactionProvider
                || configuration.transactionProvider() instanceof ThreadLocalTransactionProvider) {
            connectionIn(context).ifPresent(connection -> {
                TransactionCheck check = innermostOn(connection) == null
                        ? new TransactionCheck(Transactions.vendorOf(configuration))
                        : null;
                if (check != null) {
                    check.mark(connection);
                }
                OPEN.get().push(new Level(context, connection, null, new ArrayList<>(), check));
            });
        }
    }

    /** The application may have caught a failure that ended the transaction. */
    @Override
    public void commitStart(TransactionContext context) {
        Level level = OPEN.get().peek();
        try {
            if (level != null && level.owner.equals(context) && level.check != null && !level.tasks.isEmpty()) {
                level.check.verify(requireNonNull(level.connection));
            }
        } catch (SQLException | IllegalStateException lost) {
            end(context, false);
        }
    }

    /** jOOQ calls this after a commit that failed too, but then it still holds the connection. */
    @Override
    public void commitEnd(TransactionContext context) {
        Level level = OPEN.get().peek();
        end(
                context,
                level != null && (level.check == null || connectionIn(context).isEmpty()));
    }

    /** Without savepoints, the rollback of a nested transaction undoes nothing. */
    @Override
    public void rollbackStart(TransactionContext context) {
        Level level = OPEN.get().peek();
        boolean undoesNothing =
                context.configuration().transactionProvider() instanceof DefaultTransactionProvider provider
                        && !provider.nested()
                        && level != null
                        && OPEN.get().stream()
                                        .filter(each -> each.connection == level.connection)
                                        .count()
                                > 1;
        end(context, undoesNothing);
    }

    private static <T> T within(Level level, Supplier<T> work) {
        OPEN.get().push(level);
        boolean kept = false;
        try {
            T result = work.get();
            kept = true;
            return result;
        } finally {
            end(level.owner, kept);
        }
    }

    private static void end(Object owner, boolean kept) {
        Deque<Level> open = OPEN.get();
        Level level = !open.isEmpty() && open.peek().owner.equals(owner) ? open.pop() : null;
        Level outer = level == null || level.connection == null ? null : innermostOn(level.connection);
        if (open.isEmpty()) {
            OPEN.remove();
        }
        if (level == null) {
            return;
        }
        if (!kept) {
            level.tasks.forEach(PendingCommit::undo);
        } else if (outer != null) {
            outer.tasks.addAll(level.tasks);
        } else if (level.connection != null) {
            level.tasks.forEach(task -> task.completed(true));
        }
    }

    private static @Nullable Level innermostOn(Connection connection) {
        return OPEN.get().stream()
                .filter(level -> level.connection == connection)
                .findFirst()
                .orElse(null);
    }

    /** Returns the connection that jOOQ's own transaction provider is holding. */
    private static Optional<Connection> connectionIn(TransactionContext context) {
        return context.configuration().data().values().stream()
                .filter(DefaultConnectionProvider.class::isInstance)
                .map(held -> ((DefaultConnectionProvider) held).acquire())
                .findFirst();
    }
}
