package dev.linkage.jsonapi.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;

/** The isolation of a transaction that an adapter opens itself, and its foreign keys. Closing gives the connection its own settings back. */
public final class Isolation implements AutoCloseable {

    private final Connection connection;
    private final Vendor vendor;
    private final int previous;
    private final boolean changed;
    private final boolean enforced;

    private Isolation(Connection connection, Vendor vendor, boolean writes) throws SQLException {
        int level = writes ? Connection.TRANSACTION_READ_COMMITTED : vendor.snapshotLevel();
        this.connection = connection;
        this.vendor = vendor;
        this.previous = connection.getTransactionIsolation();
        // An unknown database may lack the level.
        this.changed = previous != level
                && previous != Connection.TRANSACTION_SERIALIZABLE
                && !vendor.has(Quirk.SINGLE_WRITER)
                && (vendor.isKnown() || connection.getMetaData().supportsTransactionIsolationLevel(level));
        this.enforced = writes && !vendor.enforcesKeys(connection);
        if (changed) {
            connection.setTransactionIsolation(level);
        }
        if (enforced) {
            vendor.enforceKeys(connection, true);
        }
    }

    /** Makes the next transaction read one state of the data. Call it before the first statement. */
    public static Isolation forSnapshot(Connection connection, Vendor vendor) throws SQLException {
        return new Isolation(connection, vendor, false);
    }

    /** Makes the next transaction see, once it holds a lock, what the previous holder committed. */
    public static Isolation forWriting(Connection connection, Vendor vendor) throws SQLException {
        return new Isolation(connection, vendor, true);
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
        if (enforced && !connection.isClosed()) {
            vendor.enforceKeys(connection, false);
        }
    }
}
