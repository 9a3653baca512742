package dev.linkage.jsonapi.hibernate.internal.write;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.bean.KotlinProperties;
import dev.linkage.jsonapi.hibernate.internal.column.ExactColumn;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAssociation;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAttribute;
import dev.linkage.jsonapi.hibernate.internal.model.EntityIds;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.HibernateFailures;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.hibernate.internal.read.SessionQuerier;
import dev.linkage.jsonapi.internal.common.KotlinConstructor;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/** Makes changes through the session, so that callbacks, versions and caches hold, and flushes after each. */
public final class SessionEditor implements Editor {

    private static final int JDBC_BATCH = 1000;

    private final QueryRunner queries;
    private final SessionImplementor session;
    private final SessionQuerier querier;
    private final LinkWriter links;
    private final Versions versions;
    private final SkippedRows skipped;
    private final BorrowedEntities entities;
    private final Runnable beforeSharing;
    private final Consumer<Runnable> afterCommit;
    private boolean changed;

    /**
     * Creates an editor.
     *
     * @param isPrivate whether the session is the adapter's own, which the application can reach only through this editor
     * @param beforeSharing runs before the application's code gets the session
     */
    public SessionEditor(
            QueryRunner queries, boolean isPrivate, Runnable beforeSharing, Consumer<Runnable> afterCommit) {
        this.afterCommit = afterCommit;
        this.queries = queries;
        this.session = queries.session();
        this.querier = new SessionQuerier(queries);
        this.versions = new Versions(session);
        this.entities = new BorrowedEntities(session, querier, isPrivate);
        this.skipped = new SkippedRows(queries);
        this.links = new LinkWriter(queries, versions, skipped);
        this.beforeSharing = beforeSharing;
    }

    /** Returns whether a change was begun, or the application's code was given the means to make one. */
    public boolean mayHaveChangedAnything() {
        return changed;
    }

    @Override
    public Object session() {
        entities.share();
        changed = true;
        beforeSharing.run();
        return session;
    }

    @Override
    public void afterCommit(Runnable task) {
        afterCommit.accept(task);
    }

    @Override
    public boolean hidesRows() {
        return querier.hidesRows();
    }

    @Override
    public List<Row> load(Selection selection) {
        flush();
        changed |= selection.needsObjects();
        if (selection.locks()) {
            // Each write starts by locking its row.
            versions.startWrite();
            skipped.noteLocked((EntityMapping) selection.mapping(), selection.keys());
        } else if (selection.association() instanceof EntityAssociation through
                && through.storage() == Association.Storage.JOIN
                && !queries.vendor().has(Quirk.READS_OLD_SNAPSHOT)
                && queries.isInOldSnapshot()) {
            translating(() -> JoinRowLock.take(queries, through.end(), selection.keys()));
        }
        List<Row> rows = selection.locks() ? entities.lockByLoading(selection) : null;
        rows = rows != null ? rows : querier.load(selection);
        if (!rows.isEmpty() && rows.get(0).object() != null) {
            entities.share();
        }
        return rows;
    }

    @Override
    public long count(Selection selection) {
        flush();
        return querier.count(selection);
    }

    @Override
    public Object insert(
            Mapping mapping,
            @Nullable Object key,
            Map<Property, @Nullable Object> values,
            Map<Association, @Nullable Object> references) {
        EntityMapping type = (EntityMapping) mapping;
        Object entity = newEntity(type, key, values, references);
        change(() -> {
            Map<AssociationEnd, @Nullable Object> members = members(references);
            if (key != null) {
                identify(type, entity, key, members);
            }
            store(entity, values, members);
            readBack(type, type.keyOf(entity), values);
        });
        return type.keyOf(entity);
    }

    private Object newEntity(
            EntityMapping type,
            @Nullable Object key,
            Map<Property, @Nullable Object> values,
            Map<Association, @Nullable Object> references) {
        Object entity = null;
        if (KotlinConstructor.isKotlin(type.javaType())) {
            Map<String, @Nullable Object> given = new HashMap<>();
            values.forEach((property, value) -> {
                if (((EntityAttribute) property).isStoredType(value)) {
                    given.put(property.name(), value);
                }
            });
            members(references)
                    .forEach((end, member) -> given.put(end.attribute().getAttributeName(), member));
            if (key != null) {
                given.put(type.persister().getIdentifierPropertyName(), EntityIds.from(type, key, session));
            }
            entity = KotlinProperties.of(type.javaType()).newInstance(given);
        }
        return entity != null ? entity : requireNonNull(type.blank(), "an abstract entity can't be created");
    }

    /** Gives a new entity its key, and notes the members that are part of it. */
    private void identify(
            EntityMapping type, Object entity, Object key, Map<AssociationEnd, @Nullable Object> members) {
        type.persister().setIdentifier(entity, EntityIds.from(type, key, session), session);
        List<?> parts = type.key().size() == 1 ? List.of(key) : (List<?>) key;
        for (AssociationEnd end : type.ends()) {
            List<?> referred = end.keyPositions().stream().map(parts::get).toList();
            if (!referred.isEmpty() && !end.toOne().isOptional()) {
                members.put(end, queries.reference(end.target(), referred.size() == 1 ? referred.get(0) : referred));
            }
        }
    }

    @Override
    public void update(
            Mapping mapping,
            Object key,
            Map<Property, @Nullable Object> values,
            Map<Association, @Nullable Object> references) {
        EntityMapping type = (EntityMapping) mapping;
        change(() -> {
            Object entity = entities.locked(type, key).orElseGet(() -> links.entity(type, key));
            HiddenReferences.keepDuring(
                    session, type, List.of(entity), () -> store(entity, values, members(references)));
            readBack(type, key, values);
        });
    }

    private void store(
            Object entity, Map<Property, @Nullable Object> values, Map<AssociationEnd, @Nullable Object> members) {
        Map<AssociationEnd, List<LinkWriter.Move>> moves = new LinkedHashMap<>();
        members.forEach((end, member) -> moves.put(end, links.plan(end, List.of(entity), member)));
        values.forEach((property, value) -> ((EntityAttribute) property).write(entity, value));
        members.forEach((end, member) -> end.set(entity, member));
        versions.during(entity, () -> {
            if (session.contains(entity)) {
                values.keySet().forEach(property -> ((EntityAttribute) property).insistOn(session, entity));
            } else {
                skipped.insert(entity);
            }
            session.flush();
        });
        moves.forEach(links::mirror);
    }

    private void readBack(EntityMapping type, Object key, Map<Property, @Nullable Object> values) {
        values.forEach((property, value) -> {
            EntityAttribute attribute = (EntityAttribute) property;
            ExactColumn exact = attribute.column().exact();
            if (exact != null
                    && attribute.isProjectable()
                    && exact.mustBeReadBack(value)
                    && !Objects.equals(value, queries.storedValue(type, key, attribute))) {
                throw new StorageException(
                        List.of(Map.entry(attribute.name(), "is too early for the server's calendar")), null);
            }
        });
    }

    private Map<AssociationEnd, @Nullable Object> members(Map<Association, @Nullable Object> references) {
        Map<AssociationEnd, @Nullable Object> members = new LinkedHashMap<>();
        references.forEach((association, key) -> {
            AssociationEnd end = ((EntityAssociation) association).end();
            members.put(end, key == null ? null : queries.reference(end.target(), key));
        });
        return members;
    }

    @Override
    public void delete(Mapping mapping, Object key) {
        change(() -> new EntityDeleter(queries)
                .delete(List.of(links.entity((EntityMapping) mapping, key)), (EntityMapping) mapping));
    }

    @Override
    public @Nullable Map<Mapping, List<Object>> lockCascade(
            Mapping mapping, List<Object> keys, Predicate<Mapping> wanted, int limit) {
        flush();
        try {
            return new CascadeLocker(queries).lock((EntityMapping) mapping, keys, wanted, limit);
        } catch (RuntimeException failure) {
            throw HibernateFailures.translate(failure);
        }
    }

    @Override
    public void relink(Association association, Object ownerKey, List<Object> removed, List<Object> added) {
        change(() -> links.relink(((EntityAssociation) association).end(), ownerKey, removed, added));
    }

    @Override
    public void reorder(Association association, Object ownerKey, List<Object> members) {
        AssociationEnd end = ((EntityAssociation) association).end();
        if (end.isIndexed()) {
            change(() -> links.reorder(end, ownerKey, members));
        }
    }

    /** Stores what the caller or a hook changed. */
    public void flush() {
        translating(session::flush);
    }

    private void translating(Runnable work) {
        try {
            work.run();
        } catch (RuntimeException failure) {
            throw skipped.explain(failure) ? SkippedRows.denial(failure) : HibernateFailures.translateChange(failure);
        }
    }

    private void change(Runnable change) {
        flush();
        changed = true;
        Integer batchSize = session.getJdbcBatchSize();
        boolean readOnly = session.isDefaultReadOnly();
        session.setJdbcBatchSize(JDBC_BATCH);
        session.setDefaultReadOnly(false);
        try {
            entities.during(() -> translating(() -> SessionWatch.of(session).refusingCuts(queries.vendor(), () -> {
                change.run();
                session.flush();
            })));
        } finally {
            session.setJdbcBatchSize(batchSize);
            session.setDefaultReadOnly(readOnly);
        }
    }
}
