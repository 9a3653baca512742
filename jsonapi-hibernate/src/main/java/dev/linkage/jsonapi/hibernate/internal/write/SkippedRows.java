package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.model.EntityIds;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.internal.common.Causes;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.hibernate.StaleObjectStateException;
import org.hibernate.StaleStateException;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** Tells a row that the database passed over, for its row security or a trigger, from one that another transaction changed. */
final class SkippedRows {
    private final QueryRunner queries;
    private final SessionImplementor session;
    private final List<Map.Entry<EntityMapping, List<Object>>> locked = new ArrayList<>();

    SkippedRows(QueryRunner queries) {
        this.queries = queries;
        this.session = queries.session();
    }

    static StorageException denial(@Nullable Throwable cause) {
        return new StorageException(StorageException.Kind.DENIED, cause);
    }

    void noteLocked(EntityMapping type, List<Object> keys) {
        locked.add(Map.entry(type, keys));
    }

    /** Inserts an entity by a statement of its own, since Hibernate does not heed the counts in a batch of inserts. */
    void insert(Object entity) {
        Integer batchSize = session.getJdbcBatchSize();
        session.setJdbcBatchSize(1);
        try {
            session.persist(entity);
            session.asEventSource().getActionQueue().executeInserts();
        } catch (RuntimeException failure) {
            boolean skipped = Causes.of(failure).stream()
                    .anyMatch(cause -> cause instanceof StaleStateException
                            || String.valueOf(cause.getMessage())
                                    .startsWith("The database returned no natively generated"));
            throw skipped ? denial(failure) : failure;
        } finally {
            session.setJdbcBatchSize(batchSize);
        }
    }

    /** Returns whether a failure is of a row that was not changed, although it is there and nobody else can have changed it. */
    boolean explain(RuntimeException failure) {
        return queries.vendor().has(Quirk.SKIPS_ROWS)
                && Causes.of(failure).stream()
                        .anyMatch(cause -> cause instanceof StaleObjectStateException stale && isSkipped(stale));
    }

    private boolean isSkipped(StaleObjectStateException stale) {
        EntityPersister persister =
                session.getFactory().getMappingMetamodel().findEntityDescriptor(stale.getEntityName());
        if (persister == null) {
            return false;
        }
        if (!persister.isVersioned() && !persister.optimisticLockStyle().isAllOrDirty()) {
            return persister.getCurrentVersion(stale.getIdentifier(), session) != null;
        }
        return locked.stream()
                .filter(rows -> rows.getKey().persister().getRootEntityName().equals(persister.getRootEntityName()))
                .flatMap(rows -> rows.getValue().stream().map(key -> EntityIds.from(rows.getKey(), key, session)))
                .anyMatch(id -> persister.getIdentifierType().isEqual(id, stale.getIdentifier()));
    }
}
