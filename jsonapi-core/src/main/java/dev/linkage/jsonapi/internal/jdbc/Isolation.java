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
     * Makes the next transaction read one state of the data. Call it before that begins.
     *
     * @param pooled whether the connection has come fresh from the adapter's pool, so that nobody has given it another level
     */
    public static Isolation forSnapshot(Connection connection, Vendor vendor, boolean pooled) throws SQLException {
        Isolation isolation = new Isolation(connection, vendor, pooled);
        isolation.set(vendor.snapshotLevel(), vendor.has(Quirk.HIDES_ISOLATION));
        return isolation;
    }

    /** Makes the next transaction see, once it holds a lock, what the previous holder committed. */
    public static Isolation forWriting(Connection connection, Vendor vendor, boolean pooled) throws SQLException {
        Isolation isolation = new Isolation(connection, vendor, pooled);
        if (!vendor.enforcesKeys(connection)) {
            vendor.enforceKeys(connection, true);
            isolation.enforced = true;
        }
        isolation.set(Connection.TRANSACTION_READ_COMMITTED, false);
        return isolation;
    }

    /** Returns whether a connection's transaction keeps to one snapshot, in which later commits don't show. */
    public static boolean keepsSnapshot(Connection connection) throws SQLException {
        return connection.getTransactionIsolation() > Connection.TRANSACTION_READ_COMMITTED;
    }

    private static int remembered(Connection connection) throws SQLException {
        // Spring's proxy unwraps to itself, but its metadata is the pool's.
        Connection driver = connection.getMetaData().getConnection().unwrap(Connection.class);
        Integer level = USUAL.get(driver);
        if (level == null) {
            level = connection.getTransactionIsolation();
            USUAL.put(driver, level);
        }
        return level;
    }

    /** Whoever has chosen serializable transactions keeps them. */
    private void set(int wanted, boolean evenIfUsual) throws SQLException {
        int level = usual == Connection.TRANSACTION_SERIALIZABLE ? usual : wanted;
        if ((level == usual && !evenIfUsual) || vendor.has(Quirk.SINGLE_WRITER)) {
            return;
        }
        List<String> statements = vendor.beginningAt(
                switch (level) {
                    case Connection.TRANSACTION_READ_COMMITTED -> "read committed";
                    case Connection.TRANSACTION_REPEATABLE_READ -> "repeatable read";
                    default -> "serializable";
                });
        if (!statements.isEmpty() && begin(statements)) {
            return;
        }
        if (vendor.isKnown() || connection.getMetaData().supportsTransactionIsolationLevel(level)) {
            connection.setTransactionIsolation(level);
            setOnSession = true;
        }
    }

    /**
     * Begins before the library does, since that may call a listener whose statement would fix the level. Returns false if the
     * caller's own statements have begun a transaction already, as they can without auto-commit.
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
