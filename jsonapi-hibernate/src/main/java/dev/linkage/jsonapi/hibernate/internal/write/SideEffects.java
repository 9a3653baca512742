package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.column.StoredValues;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.hibernate.LockMode;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.persister.entity.EntityPersister;

/**
 * Guards the other entities that a setter has changed, such as an order whose total follows its lines. They were loaded without a lock, so
 * their update would undo what another transaction has stored since.
 */
record SideEffects(SessionImplementor session) {
    /** Locks each changed entity but these, and refuses if its row is no longer as it was loaded. A version does that by itself. */
    void lockAllBut(List<Object> locked) {
        if (session.getPersistenceContextInternal().getNumberOfManagedEntities()
                <= (session.contains(locked.get(0)) ? locked.size() : 0)) {
            return;
        }
        Set<Object> own = Collections.newSetFromMap(new IdentityHashMap<>());
        own.addAll(locked);
        for (var held : session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            EntityEntry entry = held.getValue();
            EntityPersister persister = entry.getPersister();
            Object[] loaded = entry.getLoadedState();
            if (loaded == null
                    || own.contains(held.getKey())
                    || entry.getStatus() != Status.MANAGED
                    || !entry.isExistsInDatabase()
                    || persister.isVersioned()
                    || !entry.getLockMode().lessThan(LockMode.PESSIMISTIC_READ)
                    || entry.getLockMode() == LockMode.WRITE
                    || !differ(persister, loaded, persister.getValues(held.getKey()))) {
                continue;
            }
            session.lock(held.getKey(), LockMode.PESSIMISTIC_WRITE);
            Object[] stored = persister.getDatabaseSnapshot(entry.getId(), session);
            if (stored == null || differ(persister, loaded, stored)) {
                throw new StorageException(StorageException.Kind.CONTENDED, null);
            }
        }
    }

    /** Compares the attributes that are one column. */
    private boolean differ(EntityPersister persister, Object[] loaded, Object[] other) {
        return IntStream.range(0, persister.getNumberOfAttributeMappings())
                .mapToObj(persister::getAttributeMapping)
                .anyMatch(attribute -> {
                    int at = attribute.getStateArrayPosition();
                    return attribute instanceof BasicValuedModelPart basic
                            && basic.isUpdateable()
                            && !basic.getJdbcMapping().getJdbcType().isLob()
                            && loaded[at] != LazyPropertyInitializer.UNFETCHED_PROPERTY
                            && !StoredValues.alike(basic.getJdbcMapping(), loaded[at], other[at], session);
                });
    }
}
