package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hibernate.engine.internal.Versioning;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.EntityKey;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.persister.entity.EntityPersister;

/** Sees to it that a version rises once in a write, however many of the row's fields and collections change. */
final class Versions {
    private final QueryRunner queries;
    private final SessionImplementor session;
    private final Set<EntityKey> risen = new HashSet<>();

    Versions(QueryRunner queries) {
        this.queries = queries;
        this.session = queries.session();
    }

    void startWrite() {
        risen.clear();
    }

    /** Runs a change of an entity, which may be new, and notes whether that gave it a version. */
    void during(Object entity, Runnable change) {
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        Object before = entry == null ? null : entry.getVersion();
        change.run();
        if (entry == null || !Objects.equals(before, entry.getVersion())) {
            risen.add(keyOf(entity));
        }
    }

    /** Advances the versions that a change of a collection should, with all the callbacks of an update. */
    void advance(AssociationEnd end, List<Object> owners) {
        EntityPersister persister = end.owner().persister();
        int collection = persister.findAttributeMapping(end.path().get(0)).getStateArrayPosition();
        if (!persister.isVersioned()
                || !persister.isMutable()
                || end.isInverse()
                || !persister.getPropertyVersionability()[collection]) {
            return;
        }
        AttributeMapping version = persister.getVersionMapping().getVersionAttribute();
        List<Object> due =
                owners.stream().filter(owner -> risen.add(keyOf(owner))).toList();
        new UntouchedColumns(queries, Set.of()).keepDuring(end.owner(), due, () -> {
            for (Object owner : due) {
                session.setReadOnly(owner, false);
                // The flush takes this for a change, and then works out the next version by itself.
                EntityClasses.set(
                        version,
                        owner,
                        Versioning.increment(version.getValue(owner), persister.getVersionMapping(), session));
            }
            session.flush();
        });
    }

    /** The session may be cleared between two changes of one row. */
    private EntityKey keyOf(Object entity) {
        return session.getPersistenceContextInternal().getEntry(entity).getEntityKey();
    }
}
