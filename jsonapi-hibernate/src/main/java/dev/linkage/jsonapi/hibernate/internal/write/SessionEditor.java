package dev.linkage.jsonapi.hibernate.internal.write;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAssociation;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAttribute;
import dev.linkage.jsonapi.hibernate.internal.model.EntityIds;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.HibernateFailures;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.hibernate.internal.read.SessionQuerier;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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
    private final int timeoutSeconds;
    private boolean changed;

    /**
     * Creates an editor.
     *
     * @param timeoutSeconds the limit for the statements of a flush, or zero to leave it to the caller's transaction
     */
    public SessionEditor(QueryRunner queries, int timeoutSeconds) {
        this.queries = queries;
        this.session = queries.session();
        this.querier = new SessionQuerier(queries);
        this.links = new LinkWriter(queries);
        this.timeoutSeconds = timeoutSeconds;
    }

    /** Returns whether a change was begun, or the application's code was given the means to make one. */
    public boolean mayHaveChangedAnything() {
        return changed;
    }

    @Override
    public Object session() {
        changed = true;
        return session;
    }

    @Override
    public boolean hidesRows() {
        return querier.hidesRows();
    }

    @Override
    public List<Row> load(Selection selection) {
        flush();
        changed |= selection.needsObjects();
        return querier.load(selection);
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
        Object entity = requireNonNull(type.blank(), "an abstract entity can't be created");
        change(() -> {
            Map<AssociationEnd, @Nullable Object> members = members(references);
            if (key != null) {
                identify(type, entity, key, members);
            }
            store(entity, values, members);
        });
        return type.keyOf(entity);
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
            Object entity = links.entity(type, key);
            HiddenReferences.keepDuring(
                    session, type, List.of(entity), () -> store(entity, values, members(references)));
        });
    }

    private void store(
            Object entity, Map<Property, @Nullable Object> values, Map<AssociationEnd, @Nullable Object> members) {
        Map<AssociationEnd, List<LinkWriter.Move>> moves = new LinkedHashMap<>();
        members.forEach((end, member) -> moves.put(end, links.plan(end, List.of(entity), member)));
        values.forEach((property, value) -> ((EntityAttribute) property).write(entity, value));
        members.forEach((end, member) -> end.set(entity, member));
        session.persist(entity);
        session.flush();
        moves.forEach(links::mirror);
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
            change(() -> new CollectionWriter(queries, end).reorder(links.entity(end.owner(), ownerKey), members));
        }
    }

    /** Stores what the caller or a hook changed. */
    public void flush() {
        if (timeoutSeconds > 0) {
            // Hibernate limits a flush only by what is left of its transaction's time, rounded down.
            session.getJdbcCoordinator().setTransactionTimeOut(timeoutSeconds + 1);
        }
        try {
            session.flush();
        } catch (RuntimeException failure) {
            throw HibernateFailures.translateChange(failure);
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
            change.run();
            session.flush();
        } catch (RuntimeException failure) {
            throw HibernateFailures.translateChange(failure);
        } finally {
            session.setJdbcBatchSize(batchSize);
            session.setDefaultReadOnly(readOnly);
        }
    }
}
