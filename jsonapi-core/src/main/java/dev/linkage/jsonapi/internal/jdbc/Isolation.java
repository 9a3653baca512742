package dev.linkage.jsonapi.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

/** The isolation of a transaction that an adapter opens itself. Closing gives the connection its own level back. */
public final class Isolation implements AutoCloseable {

    private final Connection connection;
    private final int previous;
    private final boolean changed;

    private Isolation(Connection connection, int level) throws SQLException {
        this.connection = connection;
        this.previous = connection.getTransactionIsolation();
        this.changed = previous != level && previous != Connection.TRANSACTION_SERIALIZABLE;
        if (changed) {
            connection.setTransactionIsolation(level);
        }
    }

    /** Makes the next transaction read one state of the data. Call it before the first statement. */
    public static Isolation forSnapshot(Connection connection) throws SQLException {
        return new Isolation(
                connection,
                Vendors.named(connection.getMetaData().getDatabaseProductName()).snapshotLevel());
    }

    /** Makes the next transaction see, once it holds a lock, what the previous holder committed. */
    public static Isolation forWriting(Connection connection) throws SQLException {
        return new Isolation(connection, Connection.TRANSACTION_READ_COMMITTED);
    }

    /** Returns whether a connection's transaction keeps to one snapshot, in which later commits don't show. */
    public static boolean keepsSnapshot(Connection connection) throws SQLException {
        return connection.getTransactionIsolation() > Connection.TRANSACTION_READ_COMMITTED;
    }

    /** Call it after the commit or rollback: a driver may refuse, or commit, in the middle of a transaction. */
    @Override
    public void close() throws SQLException {
        if (changed && !connection.isClosed()) {
            connection.setTransactionIsolation(previous);
        }
    }
}
