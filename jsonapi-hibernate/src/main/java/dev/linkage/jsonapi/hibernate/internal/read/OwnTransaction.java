package dev.linkage.jsonapi.hibernate.internal.read;

import dev.linkage.jsonapi.error.JsonApiException;
import jakarta.persistence.EntityTransaction;
import java.util.function.Supplier;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/** The transaction that the adapter begins where the caller has none. It begins only when it is asked to, since one statement needs none. */
public final class OwnTransaction {

    private final SessionImplementor session;
    private @Nullable EntityTransaction begun;

    public OwnTransaction(SessionImplementor session) {
        this.session = session;
    }

    SessionImplementor session() {
        return session;
    }

    public void begin() {
        if (begun == null) {
            begun = session.beginTransaction();
        }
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
