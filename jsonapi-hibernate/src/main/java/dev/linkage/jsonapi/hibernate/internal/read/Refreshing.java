package dev.linkage.jsonapi.hibernate.internal.read;

import jakarta.persistence.LockModeType;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.CacheMode;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.type.Type;
import org.jspecify.annotations.Nullable;

/** Brings the entities that a query finds, and that the session already held, up to what the database has. */
final class Refreshing {
    /** Does that within the query. Hibernate 7.2 lacks it. */
    static final @Nullable CacheMode MODE = Stream.of(CacheMode.values())
            .filter(mode -> mode.name().equals("REFRESH_SESSION"))
            .findFirst()
            .orElse(null);

    private final SessionImplementor session;
    private final Set<Object> held = Collections.newSetFromMap(new IdentityHashMap<>());

    /** Call it before the query. */
    Refreshing(SessionImplementor session) {
        this.session = session;
        for (var entry : session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            held.add(entry.getKey());
        }
    }

    /** Refreshes the entities that start these rows, with a lock if a plain read could be stale too. */
    void apply(List<Object[]> rows, boolean locking) {
        for (Object[] row : rows) {
            Object entity = Hibernate.unproxy(row[0]);
            if (held.remove(entity) && (locking || differs(entity))) {
                // Hibernate takes no lock that it believes to have.
                if (locking) {
                    session.getPersistenceContextInternal().getEntry(entity).setLockMode(LockMode.READ);
                }
                session.refresh(entity, locking ? LockModeType.PESSIMISTIC_WRITE : LockModeType.NONE);
            }
        }
    }

    /** A refresh cascades, and drops the collections that are loaded, so it is kept for where it is needed. */
    private boolean differs(Object entity) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        EntityPersister persister = entry.getPersister();
        Object[] stored = persister.getDatabaseSnapshot(entry.getId(), session);
        Object[] values = persister.getValues(entity);
        Type[] types = persister.getPropertyTypes();
        for (int i = 0; stored != null && i < types.length; i++) {
            boolean[] all =
                    new boolean[types[i].getColumnSpan(session.getFactory().getRuntimeMetamodels())];
            Arrays.fill(all, true);
            if (all.length > 0
                    && values[i] != LazyPropertyInitializer.UNFETCHED_PROPERTY
                    && types[i].isModified(stored[i], values[i], all, session)) {
                return true;
            }
        }
        return false;
    }
}
