package dev.linkage.jsonapi.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * The isolation of a transaction that an adapter opens itself, and its foreign keys. Where the database can, it is set for that
 * transaction alone, which a pooler may run on any of its sessions. Closing gives the connection its own settings back.
 */
public final class Isolation implements AutoCloseable {

    /** The level that each driver's connection starts its transactions with, where {@linkplain Quirk#HIDES_ISOLATION asking is dear}. */
    private static final Map<Connection, Integer> USUAL = Collections.synchronizedMap(new WeakHashMap<>());

    private static final String IN_TRANSACTION = "25001";

    private final Connection connection;
    private final Vendor vendor;
    private final int usual;
    private int level;
    private boolean setOnSession;
    private boolean begun;
    private boolean enforced;

    private Isolation(Connection connection, Vendor vendor, boolean pooled) throws SQLException {
        this.connection = connection;
        this.vendor = vendor;
        this.usual = pooled && vendor.has(Quirk.HIDES_ISOLATION)
                ? remembered(connection)
                : connection.getTransactionIsolation();
    }

    /**
     * Sets up the next transaction, before that begins. A read is to see one state of the data. A write is to see, once it holds a lock,
     * what the previous holder committed.
     *
     * @param pooled whether the connection has come fresh from the adapter's pool, so that nobody has given it another level
     */
    public static Isolation before(Connection connection, Vendor vendor, boolean writes, boolean pooled)
            throws SQLException {
        Isolation isolation = new Isolation(connection, vendor, pooled);
        if (writes && !vendor.enforcesKeys(connection)) {
            vendor.enforceKeys(connection, true);
            isolation.enforced = true;
        }
        isolation.set(writes, true);
        return isolation;
    }

    /** Does the same, as far as the database lets it, for a transaction that has just been begun for Linkage. Close it before that ends. */
    public static Isolation within(Connection connection, Vendor vendor, boolean writes) throws SQLException {
        Isolation isolation = new Isolation(connection, vendor, true);
        // To change the session's level may commit.
        isolation.set(writes, !writes && vendor.isKnown());
        return isolation;
    }

    /** Returns whether the transaction that it has set up {@linkplain #keepsSnapshot(Connection) keeps to a snapshot}. */
    public boolean keepsSnapshot() {
        boolean locksAllThatItReads = vendor.has(Quirk.SINGLE_WRITER)
                || (vendor.has(Quirk.READS_OLD_SNAPSHOT) && level == Connection.TRANSACTION_SERIALIZABLE);
        return level > Connection.TRANSACTION_READ_COMMITTED && !locksAllThatItReads;
    }

    /** Returns whether a connection's transaction keeps to one snapshot, in which later commits don't show. */
    public static boolean keepsSnapshot(Connection connection) throws SQLException {
        return connection.getTransactionIsolation() > Connection.TRANSACTION_READ_COMMITTED;
    }

    /** Returns the driver's own connection. Spring's proxy unwraps to itself, but its metadata is the pool's. */
    public static Connection driverOf(Connection connection) throws SQLException {
        return connection.getMetaData().getConnection().unwrap(Connection.class);
    }

    private static int remembered(Connection connection) throws SQLException {
        Connection driver = driverOf(connection);
        Integer level = USUAL.get(driver);
        if (level == null) {
            level = connection.getTransactionIsolation();
            USUAL.put(driver, level);
        }
        return level;
    }

    /** No level is lowered, but for one that is merely the database's default. A transaction that has run a statement keeps its own. */
    private void set(boolean writes, boolean maySetOnSession) throws SQLException {
        boolean isDefault = vendor.has(Quirk.READS_OLD_SNAPSHOT) && usual == Connection.TRANSACTION_REPEATABLE_READ;
        int least = writes ? Connection.TRANSACTION_READ_COMMITTED : vendor.snapshotLevel();
        int wanted = isDefault ? least : Math.max(least, usual);
        level = usual;
        if ((wanted == usual && (writes || !vendor.has(Quirk.HIDES_ISOLATION)))
                || vendor.has(Quirk.SINGLE_WRITER)
                || vendor.hasBegun(connection)) {
            return;
        }
        List<String> statements = vendor.beginningAt(
                switch (wanted) {
                    case Connection.TRANSACTION_READ_COMMITTED -> "read committed";
                    case Connection.TRANSACTION_REPEATABLE_READ -> "repeatable read";
                    default -> "serializable";
                });
        if (!statements.isEmpty()) {
            level = begin(statements) ? wanted : usual;
        } else if (maySetOnSession
                && (vendor.isKnown() || connection.getMetaData().supportsTransactionIsolationLevel(wanted))) {
            connection.setTransactionIsolation(wanted);
            setOnSession = true;
            level = wanted;
        }
    }

    /**
     * Begins before the library does, since that may call a listener whose statement would fix the level. Returns false if
     * statements of the caller's or of the pool's have begun a transaction already, as they can without auto-commit.
     */
    private boolean begin(List<String> statements) throws SQLException {
        begun = connection.getAutoCommit();
        connection.setAutoCommit(false);
        try (Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
            return true;
        } catch (SQLException failure) {
            if (IN_TRANSACTION.equals(failure.getSQLState()) && !vendor.has(Quirk.ABORTS_ON_FAILURE)) {
                return false;
            }
            try {
                connection.rollback();
                close();
            } catch (SQLException second) {
                failure.addSuppressed(second);
            }
            throw failure;
        }
    }

    /** Call it after the commit or rollback: a driver may refuse, or commit, in the middle of a transaction. */
    @Override
    public void close() throws SQLException {
        if (connection.isClosed()) {
            return;
        }
        if (begun) {
            // Turning it on would commit what a failed rollback has left.
            connection.rollback();
            connection.setAutoCommit(true);
        }
        if (setOnSession) {
            connection.setTransactionIsolation(usual);
        }
        if (enforced) {
            vendor.enforceKeys(connection, false);
        }
    }
}
