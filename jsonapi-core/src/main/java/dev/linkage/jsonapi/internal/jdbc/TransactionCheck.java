package dev.linkage.jsonapi.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import org.jspecify.annotations.Nullable;

/**
 * Tells, before a write is reported as done, whether its transaction can still be committed. The application's code may
 * have caught a failure that ended it, and a driver then takes a commit without a word.
 */
public final class TransactionCheck {
    private final Vendor vendor;
    private @Nullable Savepoint mark;

    public TransactionCheck(Vendor vendor) {
        this.vendor = vendor;
    }

    /** Returns the failure for a transaction that is lost. */
    public static IllegalStateException lost(@Nullable Throwable cause) {
        return new IllegalStateException(
                "The write can't be committed, since a failure that was caught has ended its transaction, or has marked it for rollback",
                cause);
    }

    /** Call it before the application's code can use the connection. */
    public void mark(Connection connection) {
        if (mark == null && vendor.has(Quirk.ROLLS_BACK_SILENTLY)) {
            try {
                mark = connection.setSavepoint();
            } catch (SQLException managed) {
                // A JTA connection has no savepoints, and its commit tells of a rollback.
            }
        }
    }

    public void verify(Connection connection) throws SQLException {
        if (vendor.hasFailed(connection)) {
            throw lost(null);
        }
        if (mark != null) {
            try {
                connection.releaseSavepoint(mark);
            } catch (SQLException gone) {
                throw lost(gone);
            }
        }
    }

    /** Returns whether a failed statement has left a transaction unable to commit. When in doubt, it has. */
    public boolean hasFailed(Connection connection) {
        try {
            return vendor.hasFailed(connection);
        } catch (SQLException unknown) {
            return true;
        }
    }
}
