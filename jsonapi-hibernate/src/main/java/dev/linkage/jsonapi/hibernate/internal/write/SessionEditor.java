package dev.linkage.jsonapi.hibernate.internal.write;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.hibernate.internal.bean.KotlinProperties;
import dev.linkage.jsonapi.hibernate.internal.column.StoredValues;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAssociation;
import dev.linkage.jsonapi.hibernate.internal.model.EntityAttribute;
import dev.linkage.jsonapi.hibernate.internal.model.EntityIds;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.HibernateFailures;
import dev.linkage.jsonapi.hibernate.internal.read.JoinRowLock;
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
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.CacheMode;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.persister.collection.CollectionPersister;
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
    private final LinkConstraints constraints;
    private final Runnable beforeSharing;
    private final Consumer<Runnable> afterCommit;
    private final boolean batches;
    private boolean changed;

    /** The to-manys of the last new row whose links Hibernate has stored along with it. */
    private final Set<AssociationEnd> filled = new HashSet<>();

    /**
     * Creates an editor.
     *
     * @param isPrivate whether the session is the adapter's own, which the application can reach only through this editor
     * @param batches whether it {@linkplain #canBatch can batch} statements, whatever the application has set
     * @param beforeSharing runs before the application's code gets the session
     */
    public SessionEditor(
            QueryRunner queries,
            boolean isPrivate,
            boolean batches,
            Runnable beforeSharing,
            Consumer<Runnable> afterCommit) {
        this.afterCommit = afterCommit;
        this.queries = queries;
        this.batches = batches;
        this.session = queries.session();
        this.querier = new SessionQuerier(queries);
        this.versions = new Versions(queries);
        this.entities = new BorrowedEntities(session, querier, isPrivate);
        this.skipped = new SkippedRows(queries);
        this.constraints = new LinkConstraints(queries);
        this.links = new LinkWriter(queries, versions, skipped, constraints);
        this.beforeSharing = beforeSharing;
    }

    /** In a batch, Hibernate expects to mark just one row when it empties a collection that is deleted softly. */
    public static boolean canBatch(SessionFactoryImplementor factory) {
        List<CollectionPersister> collections = new ArrayList<>();
        factory.getMappingMetamodel().forEachCollectionDescriptor(collections::add);
        return collections.stream().allMatch(each -> each.getAttributeMapping().getSoftDeleteMapping() == null);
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
            Map<Association, @Nullable Object> references,
            Map<Association, List<Object>> toManys) {
        EntityMapping type = (EntityMapping) mapping;
        Object entity = newEntity(type, key, values, references);
        change(() -> {
            Map<AssociationEnd, @Nullable Object> members = members(references);
            if (key != null) {
                identify(type, entity, key, members);
            }
            Map<AssociationEnd, List<Object>> stored = new LinkedHashMap<>();
            toManys.forEach((association, keys) -> {
                AssociationEnd end = ((EntityAssociation) association).end();
                // Loading the members pays only where a constraint or a callback may look at them.
                if ((end.isValidated() || type.hasCallback(CallbackType.PRE_PERSIST))
                        && links.fill(end, entity, keys)) {
                    stored.put(end, keys);
                }
            });
            store(type, entity, values, members);
            stored.forEach((end, keys) -> links.mirrorFilled(end, entity, keys));
            filled.addAll(stored.keySet());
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
            store(type, entity, values, members(references));
            readBack(type, key, values);
        });
    }

    private void store(
            EntityMapping type,
            Object entity,
            Map<Property, @Nullable Object> values,
            Map<AssociationEnd, @Nullable Object> members) {
        Map<AssociationEnd, List<LinkWriter.Move>> moves = new LinkedHashMap<>();
        members.forEach((end, member) -> moves.put(end, links.plan(end, List.of(entity), member)));
        Runnable change = () -> versions.during(entity, () -> {
            EntityAttribute.writeAll(entity, values);
            members.forEach((end, member) -> links.write(end, entity, member));
            new SideEffects(session).lockAllBut(List.of(entity));
            if (!session.contains(entity)) {
                skipped.insert(entity);
            }
            session.flush();
        });
        if (session.contains(entity)) {
            values.forEach((property, value) -> ((EntityAttribute) property).checkReplaceable(entity, value));
            Set<AttributeMapping> sent = Stream.concat(
                            values.keySet().stream().map(property -> ((EntityAttribute) property).mapping()),
                            members.keySet().stream().map(AssociationEnd::attribute))
                    .collect(Collectors.toSet());
            new UntouchedColumns(queries, sent).update(type, entity, change);
        } else {
            change.run();
        }
        moves.forEach(links::mirror);
    }

    private void readBack(EntityMapping type, Object key, Map<Property, @Nullable Object> values) {
        values.forEach((property, value) -> {
            EntityAttribute attribute = (EntityAttribute) property;
            if (attribute.isProjectable()
                    && attribute.column().mustBeReadBack(value)
                    && !isSame(attribute, value, queries.storedValue(type, key, attribute))) {
                String fault = attribute.column().isUnread()
                        ? "is more precise than can be stored"
                        : "is too early for the server's calendar";
                throw new StorageException(List.of(Map.entry(attribute.name(), fault)), null);
            }
        });
    }

    private boolean isSame(EntityAttribute attribute, @Nullable Object sent, @Nullable Object stored) {
        return (sent instanceof TemporalAccessor time
                        && time.isSupported(ChronoField.INSTANT_SECONDS)
                        && stored instanceof TemporalAccessor other)
                ? Instant.from(time).equals(Instant.from(other))
                : StoredValues.alike(requireNonNull(attribute.column().type()), sent, stored, session);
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
    public Object objectToChange(Selection row) {
        flush();
        entities.share();
        changed = true;
        return links.entity((EntityMapping) row.mapping(), row.keys().get(0));
    }

    @Override
    public void delete(Mapping mapping, Object key) {
        change(() -> new EntityDeleter(queries, constraints)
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
        AssociationEnd end = ((EntityAssociation) association).end();
        if (!filled.remove(end)) {
            change(() -> links.relink(end, ownerKey, removed, added));
        }
    }

    @Override
    public void reorder(Association association, Object ownerKey, List<Object> members) {
        AssociationEnd end = ((EntityAssociation) association).end();
        if (end.isIndexed()) {
            change(() -> links.reorder(end, ownerKey, members));
        }
    }

    @Override
    public void complete(Mapping mapping, Object key) {
        filled.clear();
        if (constraints.arePending()) {
            change(() -> constraints.check((EntityMapping) mapping, key));
        }
    }

    @Override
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
        session.setJdbcBatchSize(batches ? Integer.valueOf(JDBC_BATCH) : batchSize);
        session.setDefaultReadOnly(false);
        // A cascade must not go by what the second-level cache remembers.
        CacheMode cacheMode = session.getCacheMode();
        session.setCacheMode(cacheMode.isPutEnabled() ? CacheMode.PUT : CacheMode.IGNORE);
        try {
            entities.during(() -> translating(() -> SessionWatch.of(session).refusingCuts(queries.vendor(), () -> {
                change.run();
                session.flush();
            })));
        } finally {
            session.setJdbcBatchSize(batchSize);
            session.setDefaultReadOnly(readOnly);
            session.setCacheMode(cacheMode);
        }
    }
}
