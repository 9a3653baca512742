package dev.linkage.jsonapi.hibernate;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Editor;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import dev.linkage.jsonapi.spi.Row;
import dev.linkage.jsonapi.spi.Selection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/** Makes changes through the session, so that callbacks, versions and caches hold, and flushes after each. */
final class SessionEditor implements Editor {

    private static final int JDBC_BATCH = 1000;

    private final Queries queries;
    private final SessionImplementor session;
    private final SessionQuerier querier;
    private final Links links;
    private final int timeoutSeconds;
    private boolean changed;

    /**
     * Creates an editor.
     *
     * @param timeoutSeconds the limit for the statements of a flush, or zero to leave it to the caller's transaction
     */
    SessionEditor(Queries queries, int timeoutSeconds) {
        this.queries = queries;
        this.session = queries.session();
        this.querier = new SessionQuerier(queries);
        this.links = new Links(queries);
        this.timeoutSeconds = timeoutSeconds;
    }

    /** Returns whether a change was begun, or the application's code was given the means to make one. */
    boolean mayHaveChangedAnything() {
        return changed;
    }

    @Override
    public Object session() {
        changed = true;
        return session;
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
            Map<Role, @Nullable Object> members = members(references);
            if (key != null) {
                identify(type, entity, key, members);
            }
            store(entity, values, members);
        });
        return type.keyOf(entity);
    }

    /** Gives a new entity its key, and notes the members that are part of it. */
    private void identify(EntityMapping type, Object entity, Object key, Map<Role, @Nullable Object> members) {
        type.persister().setIdentifier(entity, Identifier.from(type, key, session), session);
        List<?> parts = type.key().size() == 1 ? List.of(key) : (List<?>) key;
        for (Role role : type.roles()) {
            List<?> referred = role.keyPositions().stream().map(parts::get).toList();
            if (!referred.isEmpty() && !role.toOne().isOptional()) {
                members.put(role, queries.reference(role.target(), referred.size() == 1 ? referred.get(0) : referred));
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

    private void store(Object entity, Map<Property, @Nullable Object> values, Map<Role, @Nullable Object> members) {
        Map<Role, List<Links.Move>> moves = new LinkedHashMap<>();
        members.forEach((role, member) -> moves.put(role, links.plan(role, List.of(entity), member)));
        values.forEach((property, value) -> ((Attribute) property).write(entity, value));
        members.forEach((role, member) -> role.set(entity, member));
        session.persist(entity);
        session.flush();
        moves.forEach(links::mirror);
    }

    private Map<Role, @Nullable Object> members(Map<Association, @Nullable Object> references) {
        Map<Role, @Nullable Object> members = new LinkedHashMap<>();
        references.forEach((association, key) -> {
            Role role = ((EntityAssociation) association).role();
            members.put(role, key == null ? null : queries.reference(role.target(), key));
        });
        return members;
    }

    @Override
    public void delete(Mapping mapping, Object key) {
        change(() -> new Deletion(queries)
                .delete(List.of(links.entity((EntityMapping) mapping, key)), (EntityMapping) mapping));
    }

    @Override
    public void relink(Association association, Object ownerKey, List<Object> removed, List<Object> added) {
        change(() -> links.relink(((EntityAssociation) association).role(), ownerKey, removed, added));
    }

    @Override
    public void reorder(Association association, Object ownerKey, List<Object> members) {
        Role role = ((EntityAssociation) association).role();
        if (role.isIndexed()) {
            change(() -> new Members(queries, role).reorder(links.entity(role.owner(), ownerKey), members));
        }
    }

    /** Stores what the caller or a hook changed. */
    void flush() {
        if (timeoutSeconds > 0) {
            // Hibernate limits a flush only by what is left of its transaction's time, rounded down.
            session.getJdbcCoordinator().setTransactionTimeOut(timeoutSeconds + 1);
        }
        try {
            session.flush();
        } catch (RuntimeException failure) {
            throw Failures.translateChange(failure);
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
            throw Failures.translateChange(failure);
        } finally {
            session.setJdbcBatchSize(batchSize);
            session.setDefaultReadOnly(readOnly);
        }
    }
}
