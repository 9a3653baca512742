package dev.linkage.jsonapi.jooq;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import org.jooq.ConnectionProvider;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.jooq.impl.DataSourceConnectionProvider;
import org.jooq.impl.DefaultConnectionProvider;

/** Tells whether a connection that comes with auto-commit off has an owner who will commit it. Thread-safe. */
final class ConnectionOwners {
    private final ConnectionProvider own;

    /** Whether connections come with auto-commit on, so that one with it off is in somebody's transaction. */
    private volatile boolean autoCommits = true;

    /** The same for the providers and data sources of contexts that were passed to {@code using}. */
    private final Map<Object, Boolean> othersAutoCommit = Collections.synchronizedMap(new WeakHashMap<>());

    ConnectionOwners(ConnectionProvider own) {
        this.own = own;
    }

    /** Learns how the adapter's own connections come. */
    void probe() {
        autoCommits = comesWithAutoCommit(own) || comesSoToAnotherThread(own);
    }

    /** Call it while holding no connection, since the pool may have only one. */
    boolean isHeld(ConnectionProvider provider) throws SQLException {
        if (provider instanceof DefaultConnectionProvider) {
            return true;
        }
        if (provider == own) {
            return autoCommits;
        }
        Object source = provider instanceof DataSourceConnectionProvider pooled ? pooled.dataSource() : provider;
        Boolean known = othersAutoCommit.get(source);
        if (Boolean.TRUE.equals(known) || outlivesItsLoan(provider)) {
            return true;
        }
        if (known == null) {
            known = comesWithAutoCommit(provider) || comesSoToAnotherThread(provider);
            othersAutoCommit.put(source, known);
        }
        return known;
    }

    private static boolean comesWithAutoCommit(ConnectionProvider provider) {
        return DSL.using(provider, SQLDialect.DEFAULT).connectionResult(Connection::getAutoCommit);
    }

    /** No transaction can be bound to a new thread. If that gets no connection, somebody holds the only one. */
    private static boolean comesSoToAnotherThread(ConnectionProvider provider) {
        return CompletableFuture.supplyAsync(
                        () -> comesWithAutoCommit(provider), task -> new Thread(task, "linkage-probe").start())
                .exceptionally(failure -> true)
                .join();
    }

    private static boolean outlivesItsLoan(ConnectionProvider provider) throws SQLException {
        Connection lent = Objects.requireNonNull(provider.acquire());
        Connection target;
        try {
            // Spring's proxy is closed at each release, and its target only outside a transaction.
            target = (Connection)
                    lent.getClass().getMethod("getTargetConnection").invoke(lent);
        } catch (ReflectiveOperationException noProxy) {
            target = lent;
        } finally {
            provider.release(lent);
        }
        return !target.isClosed();
    }
}
