package dev.linkage.jsonapi.hibernate;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Supplier;
import org.hibernate.SessionEventListener;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/** Reports each statement of a session to the unit of work that is using it. */
@SuppressWarnings("serial") // Hibernate drops the listeners of a session that it serializes.
final class StatementCount implements SessionEventListener {
    /** A listener can't be taken off a session, so each session gets only one. */
    private static final Map<SessionImplementor, StatementCount> COUNTS =
            Collections.synchronizedMap(new WeakHashMap<>());

    private @Nullable Runnable counter;

    private StatementCount(SessionImplementor session) {
        session.addEventListeners(this);
    }

    static <T> T during(SessionImplementor session, @Nullable Runnable counter, Supplier<T> work) {
        if (counter == null) {
            return work.get();
        }
        StatementCount count = COUNTS.computeIfAbsent(session, StatementCount::new);
        Runnable outer = count.counter;
        count.counter = counter;
        try {
            return work.get();
        } finally {
            count.counter = outer;
        }
    }

    @Override
    public void jdbcExecuteStatementStart() {
        if (counter != null) {
            counter.run();
        }
    }

    @Override
    public void jdbcExecuteBatchStart() {
        jdbcExecuteStatementStart();
    }
}
