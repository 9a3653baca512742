package dev.linkage.jsonapi.hibernate;

import static java.util.stream.Collectors.joining;

import dev.linkage.jsonapi.hibernate.internal.criteria.CriteriaCache;
import dev.linkage.jsonapi.hibernate.internal.read.HibernateFailures;
import dev.linkage.jsonapi.hibernate.internal.read.OwnTransaction;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.hibernate.internal.read.SessionQuerier;
import dev.linkage.jsonapi.hibernate.internal.write.SessionEditor;
import dev.linkage.jsonapi.hibernate.internal.write.SessionWatch;
import dev.linkage.jsonapi.internal.jdbc.PendingCommit;
import dev.linkage.jsonapi.internal.jdbc.SqlFailures;
import dev.linkage.jsonapi.internal.jdbc.TransactionCheck;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Loader;
import dev.linkage.jsonapi.spi.StorageException;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.hibernate.ConnectionAcquisitionMode;
import org.hibernate.ConnectionReleaseMode;
import org.hibernate.FlushMode;
import org.hibernate.boot.spi.SessionFactoryOptions;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.TransactionCompletionCallbacks.AfterCompletionCallback;
import org.hibernate.engine.spi.TransactionCompletionCallbacks.BeforeCompletionCallback;
import org.hibernate.internal.EmptyInterceptor;
import org.hibernate.resource.transaction.spi.TransactionStatus;
import org.jspecify.annotations.Nullable;

/** Finds or opens the session and the transaction for a unit of work, and leaves both as they were. */
final class Sessions {

    private final EntityManagerFactory given;
    private final SessionFactoryImplementor factory;
    private final Supplier<@Nullable EntityManager> ambient;
    private final CriteriaCache plans;
    private final boolean batches;

    Sessions(EntityManagerFactory given, Supplier<@Nullable EntityManager> ambient) {
        this.given = given;
        this.factory = given.unwrap(SessionFactoryImplementor.class);
        this.ambient = ambient;
        this.plans = new CriteriaCache(factory);
        this.batches = SessionEditor.canBatch(factory);
    }

    <T> T read(Adapter.Transaction settings, Function<Loader, T> work) {
        return inSession(settings, true, (session, own) -> {
            OwnTransaction transaction = new OwnTransaction(session);
            Supplier<T> reading =
                    () -> work.apply(new SessionQuerier(new QueryRunner(transaction, plans, settings, false)));
            if (session.isTransactionInProgress()) {
                return settings.manager() == Adapter.Manager.BEGUN && settings.needsSnapshot()
                        ? transaction.inBegun(false, reading)
                        : reading.get();
            }
            // Outside a transaction Hibernate's own queries don't flush, so ours must store nothing either.
            FlushMode flushMode = session.getHibernateFlushMode();
            session.setHibernateFlushMode(FlushMode.MANUAL);
            try {
                return settings.needsSnapshot()
                        ? transaction.isolated(false, own, reading)
                        : transaction.around(true, reading);
            } finally {
                session.setHibernateFlushMode(flushMode);
            }
        });
    }

    /** Returns whether a read would be answered by columns alone: no interceptor is to see entities, and none that is held can have changes. */
    boolean readsBareColumns(Adapter.Transaction settings) {
        SessionImplementor session = callers(settings);
        if (session != null) {
            return session.getInterceptor() instanceof EmptyInterceptor
                    && session.getPersistenceContextInternal().getNumberOfManagedEntities() == 0;
        }
        SessionFactoryOptions options = factory.getSessionFactoryOptions();
        return (options.getInterceptor() == null || options.getInterceptor() instanceof EmptyInterceptor)
                && options.getStatelessInterceptorImplementorSupplier() == null;
    }

    <T> T write(Adapter.Transaction settings, Function<Editor, T> work) {
        return inSession(settings, false, (session, own) -> {
            OwnTransaction transaction = new OwnTransaction(session);
            boolean joined = session.isTransactionInProgress();

            QueryRunner queries = new QueryRunner(transaction, plans, settings, true);
            TransactionCheck check = new TransactionCheck(queries.vendor());
            SessionEditor editor = new SessionEditor(queries, own, batches, () -> session.doWork(check::mark), task -> {
                BooleanSupplier isIntact = () -> !session.doReturningWork(check::hasFailed);
                if (!joined || !settings.afterCommit(task, isIntact)) {
                    afterCommit(session, new PendingCommit(task, isIntact));
                }
            });
            Supplier<T> writing = () -> SessionWatch.of(session).limiting(settings.statementTimeout(), () -> {
                T result = work.apply(editor);
                // Hibernate takes the commit of such a transaction for a rollback, without a word.
                if (session.getTransactionCoordinator()
                                .getTransactionDriverControl()
                                .getStatus()
                        == TransactionStatus.MARKED_ROLLBACK) {
                    throw TransactionCheck.lost(null);
                }
                editor.flush();
                session.doWork(check::verify);
                return result;
            });
            if (!joined) {
                return transaction.isolated(true, own, writing);
            }
            Supplier<T> joining = () -> inCallersTransaction(session, editor, check, writing);
            return settings.manager() == Adapter.Manager.BEGUN ? transaction.inBegun(true, joining) : joining.get();
        });
    }

    /** A session can't undo a part of its transaction. So a write that fails after a change, or in a conflict, ends the whole. */
    private static <T> T inCallersTransaction(
            SessionImplementor session, SessionEditor editor, TransactionCheck check, Supplier<T> writing) {
        // The caller's code can reach the connection in ways of its own.
        session.doWork(check::mark);
        try {
            return writing.get();
        } catch (Throwable failure) {
            boolean conflict = SqlFailures.isConflict(failure);
            if (conflict || editor.mayHaveChangedAnything() || session.doReturningWork(check::hasFailed)) {
                session.markForRollbackOnly();
            }
            if (conflict) {
                throw new StorageException(StorageException.Kind.ROLLED_BACK, failure);
            }
            throw failure;
        }
    }

    /** Hibernate runs the work after its last flush, so it sees the versions and timestamps that are committed. */
    boolean beforeCommit(Adapter.Transaction settings, Runnable work) {
        SessionImplementor session = callers(settings);
        if (session == null || !session.isTransactionInProgress()) {
            return false;
        }
        session.getTransactionCompletionCallbacks()
                .registerCallback((BeforeCompletionCallback) completing -> work.run());
        return true;
    }

    private static void afterCommit(SessionImplementor session, PendingCommit pending) {
        var callbacks = session.getTransactionCompletionCallbacks();
        callbacks.registerCallback((BeforeCompletionCallback) completing -> pending.committing());
        callbacks.registerCallback((AfterCompletionCallback) (committed, completed) -> pending.completed(committed));
    }

    private @Nullable SessionImplementor callers(Adapter.Transaction settings) {
        SessionImplementor passed = ours(settings.session());
        return passed != null ? passed : ours(ambient.get());
    }

    /** Gives the work a session, and whether that is the adapter's own. */
    private <T> T inSession(
            Adapter.Transaction settings, boolean readOnly, BiFunction<SessionImplementor, Boolean, T> work) {
        try {
            SessionImplementor callers = callers(settings);
            if (callers != null) {
                return StatementCount.during(callers, settings.statementCounter(), () -> work.apply(callers, false));
            }
            try (EntityManager own = open()) {
                SessionImplementor session = own.unwrap(SessionImplementor.class);
                session.setDefaultReadOnly(readOnly);
                return StatementCount.during(session, settings.statementCounter(), () -> work.apply(session, true));
            }
        } catch (RuntimeException failure) {
            throw HibernateFailures.translate(failure);
        }
    }

    /** A factory that wraps Hibernate's, as Spring's does, may set up each session that it opens. */
    @SuppressWarnings("ReferenceEquality") // A proxy may equal what it wraps.
    private EntityManager open() {
        return given != factory
                ? given.createEntityManager()
                : factory.withOptions()
                        .connectionHandling(ConnectionAcquisitionMode.AS_NEEDED, ConnectionReleaseMode.ON_CLOSE)
                        .autoClose(false)
                        .openSession();
    }

    private @Nullable SessionImplementor ours(@Nullable Object candidate) {
        SessionImplementor session =
                candidate instanceof EntityManager manager ? manager.unwrap(SessionImplementor.class) : null;
        return session != null && session.getFactory().getUuid().equals(factory.getUuid()) ? session : null;
    }
}
