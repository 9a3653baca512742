package dev.linkage.jsonapi.hibernate.internal.write;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.TimeLimit;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.spi.StorageException;
import java.lang.ref.WeakReference;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.hibernate.SessionEventListener;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Listens to a session from Linkage's first write in a transaction until that ends. During the write it limits the time of
 * each statement, and notes a value that the database cut.
 */
@SuppressWarnings("serial") // Hibernate drops the listeners of a session that it serializes.
public final class SessionWatch implements SessionEventListener {
    /** A listener can't be taken off a session, so each session gets only one. */
    private static final Map<SharedSessionContractImplementor, SessionWatch> WATCHES =
            Collections.synchronizedMap(new WeakHashMap<>());

    private final WeakReference<SessionImplementor> watched;
    private final List<Object> setAside = new ArrayList<>();
    private boolean active;
    private Duration limit = Duration.ZERO;
    private @Nullable TimeLimit timer;
    private @Nullable Vendor cutting;
    private boolean cut;

    private SessionWatch(SessionImplementor session) {
        this.watched = new WeakReference<>(session);
        session.addEventListeners(this);
    }

    /** Returns the watch of a session, which is on until its transaction ends. */
    public static SessionWatch of(SessionImplementor session) {
        SessionWatch watch = WATCHES.computeIfAbsent(session, any -> new SessionWatch(session));
        watch.active = true;
        return watch;
    }

    /** Runs work, each of whose statements may take so long. */
    public <T> T limiting(Duration each, Supplier<T> work) {
        Duration outer = limit;
        limit = each;
        try {
            return work.get();
        } finally {
            stopTimer();
            limit = outer;
        }
    }

    /** Runs a change, and refuses it if the database has not stored a value as it was given. */
    void refusingCuts(Vendor vendor, Runnable change) {
        cutting = vendor.has(Quirk.CUTS_WITH_A_WARNING) ? vendor : null;
        cut = false;
        try {
            change.run();
        } finally {
            cutting = null;
        }
        if (cut) {
            throw new StorageException(StorageException.Kind.INVALID, null);
        }
    }

    /** Hibernate does not tell when it runs the batch for a secondary table. */
    @Override
    public void jdbcPrepareStatementEnd() {
        startTimer();
    }

    @Override
    public void jdbcExecuteStatementStart() {
        startTimer();
    }

    @Override
    public void jdbcExecuteBatchStart() {
        startTimer();
    }

    @Override
    public void jdbcExecuteStatementEnd() {
        afterStatement();
    }

    @Override
    public void jdbcExecuteBatchEnd() {
        afterStatement();
    }

    @Override
    public void flushStart() {
        if (active) {
            setAside.addAll(new SeemingChanges(session()).setAside());
        }
    }

    @Override
    public void flushEnd(int entities, int collections) {
        setAside.stream()
                .filter(session()::contains)
                .forEach(entity -> session().setReadOnly(entity, false));
        setAside.clear();
    }

    @Override
    public void partialFlushStart() {
        flushStart();
    }

    @Override
    public void partialFlushEnd(int entities, int collections) {
        flushEnd(entities, collections);
    }

    @Override
    public void transactionCompletion(boolean successful) {
        active = false;
    }

    @Override
    public void end() {
        WATCHES.remove(watched.get());
    }

    private void startTimer() {
        stopTimer();
        timer = TimeLimit.start(
                limit, session().getJdbcCoordinator().getLogicalConnection().getResourceRegistry()::cancelLastQuery);
    }

    private void stopTimer() {
        if (timer != null) {
            timer.stop();
            timer = null;
        }
    }

    private void afterStatement() {
        stopTimer();
        try {
            cut |= cutting != null
                    && cutting.hasCutValue(session()
                            .getJdbcCoordinator()
                            .getLogicalConnection()
                            .getPhysicalConnection());
        } catch (SQLException unknown) {
            // Thrown here, it would hide the failure of the statement itself.
            cut = true;
        }
    }

    private SessionImplementor session() {
        return requireNonNull(watched.get());
    }
}
