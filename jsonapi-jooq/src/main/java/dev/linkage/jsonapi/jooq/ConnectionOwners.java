package dev.linkage.jsonapi.jooq;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.jdbc.Isolation;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.jooq.ConnectionProvider;
import org.jooq.DSLContext;
import org.jooq.SQLDialect;
import org.jooq.impl.DSL;
import org.jooq.impl.DefaultConnectionProvider;

/** Tells whether a connection that comes with auto-commit off has an owner who will end its transaction. Thread-safe. */
final class ConnectionOwners {
    /** Pools whose loans are closed when they are given back, and only then. */
    private static final Pattern POOLS = Pattern.compile(
            "com\\.zaxxer\\.hikari\\..*|org\\.apache\\.(commons|tomcat\\.dbcp)\\.dbcp2\\..*|com\\.mchange\\..*");

    /** Threads that each held one connection and waited for a second could use up the pool. */
    private final ReentrantLock takingTwo = new ReentrantLock();

    /**
     * A connection is owned if it is still open when it has been given back, or if it is given out twice at once. Call it while holding
     * none, since the pool may have only one.
     */
    @SuppressWarnings("ReferenceEquality") // It is the driver's own object.
    boolean isHeld(ConnectionProvider provider) throws SQLException {
        if (provider instanceof DefaultConnectionProvider) {
            return true;
        }
        Connection lent = requireNonNull(provider.acquire());
        Connection loan;
        try {
            // A proxy such as Spring's is closed at each release. The pool's own object is behind its metadata.
            loan = lent.getMetaData().getConnection();
        } finally {
            provider.release(lent);
        }
        if (POOLS.matcher(loan.getClass().getName()).matches() || loan.isClosed()) {
            return !loan.isClosed();
        }
        takingTwo.lock();
        try {
            DSLContext dsl = DSL.using(provider, SQLDialect.DEFAULT);
            return dsl.connectionResult(
                    first -> dsl.connectionResult(second -> Isolation.driverOf(first) == Isolation.driverOf(second)));
        } finally {
            takingTwo.unlock();
        }
    }
}
