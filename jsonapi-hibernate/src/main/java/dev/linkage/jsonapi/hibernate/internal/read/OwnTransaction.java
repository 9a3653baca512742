package dev.linkage.jsonapi.hibernate.internal.read;

import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.internal.jdbc.Isolation;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import jakarta.persistence.EntityTransaction;
import jakarta.persistence.PersistenceException;
import java.sql.SQLException;
import java.util.function.Supplier;
import org.hibernate.ConnectionReleaseMode;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.jdbc.ReturningWork;
import org.jspecify.annotations.Nullable;

/** The transaction that the adapter begins where the caller has none. It begins only when it is asked to, since one statement needs none. */
public final class OwnTransaction {
    private final SessionImplementor session;
    private @Nullable EntityTransaction begun;
    private @Nullable Isolation isolation;

    public OwnTransaction(SessionImplementor session) {
        this.session = session;
    }

    SessionImplementor session() {
        return session;
    }

    void begin() {
        if (begun == null) {
            begun = session.beginTransaction();
        }
    }

    /** Returns whether the present transaction, whoever began it, keeps to a snapshot. */
    boolean keepsSnapshot() {
        return isolation != null ? isolation.keepsSnapshot() : session.doReturningWork(Isolation::keepsSnapshot);
    }

    /**
     * Runs work in a new transaction, at the isolation that it needs.
     *
     * @param pooled whether the session is the adapter's own
     */
    public <T> T isolated(boolean writes, boolean pooled, Supplier<T> work) {
        // A session that gives its connection back at the commit would give it back with our isolation.
        boolean holdsConnection = session.getJdbcCoordinator()
                        .getLogicalConnection()
                        .getConnectionHandlingMode()
                        .getReleaseMode()
                == ConnectionReleaseMode.ON_CLOSE;
        if (!holdsConnection) {
            begin();
            return around(!writes, () -> inBegun(writes, work));
        }
        return at(connection -> Isolation.before(connection, vendor(), writes, pooled), () -> {
            begin();
            return around(!writes, work);
        });
    }

    /** Runs work in a transaction that has just been begun for it. */
    public <T> T inBegun(boolean writes, Supplier<T> work) {
        return at(connection -> Isolation.within(connection, vendor(), writes), work);
    }

    private <T> T at(ReturningWork<Isolation> level, Supplier<T> work) {
        try (Isolation set = session.doReturningWork(level)) {
            isolation = set;
            return work.get();
        } catch (SQLException failure) {
            throw new PersistenceException("Could not restore the isolation level", failure);
        }
    }

    private Vendor vendor() {
        return Vendors.ofDialect(session.getDialect().getClass());
    }

    /** Runs work, and then ends the transaction if it has begun. */
    public <T> T around(boolean readOnly, Supplier<T> work) {
        try {
            T result = work.get();
            if (begun != null) {
                begun.commit();
            }
            return result;
        } catch (Throwable failure) {
            // Kotlin and Lombok throw checked exceptions undeclared.
            if (begun != null) {
                end(begun, readOnly && failure instanceof JsonApiException, failure);
            }
            throw failure;
        }
    }

    /** A rollback detaches the caller's entities, which a read that was merely refused must not do. */
    private static void end(EntityTransaction transaction, boolean harmless, Throwable failure) {
        try {
            if (harmless && !transaction.getRollbackOnly()) {
                transaction.commit();
            } else if (transaction.isActive()) {
                transaction.rollback();
            }
        } catch (RuntimeException second) {
            failure.addSuppressed(second);
        }
    }
}
