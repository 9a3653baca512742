package dev.linkage.jsonapi.hibernate.internal.read;

import dev.linkage.jsonapi.config.Limits;
import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.criteria.Clause;
import dev.linkage.jsonapi.hibernate.internal.criteria.ClauseBuilder;
import dev.linkage.jsonapi.hibernate.internal.criteria.CriteriaCache;
import dev.linkage.jsonapi.hibernate.internal.criteria.QueryTemplate;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityIds;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.model.KeyPart;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.internal.jdbc.RowBudget;
import dev.linkage.jsonapi.internal.jdbc.TimeLimit;
import dev.linkage.jsonapi.internal.jdbc.Vendor;
import dev.linkage.jsonapi.internal.jdbc.Vendors;
import dev.linkage.jsonapi.spi.Adapter;
import dev.linkage.jsonapi.spi.Property;
import java.sql.Connection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.hibernate.Hibernate;
import org.hibernate.LockMode;
import org.hibernate.ScrollMode;
import org.hibernate.ScrollableResults;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.query.SelectionQuery;
import org.jspecify.annotations.Nullable;

/** Runs templates in one session. */
public final class QueryRunner {

    private static final int BATCH = 1000;

    /** What a session keeps for each entity, besides its values. */
    private static final int ENTITY_BYTES = 768;

    private final SessionImplementor session;
    private final CriteriaCache plans;
    private final Duration timeout;
    private final Limits limits;
    private final boolean writing;
    private final OwnTransaction transaction;
    private @Nullable Boolean keepsSnapshot;
    private @Nullable SelectionQuery<?> toRefresh;

    /** @param writing whether it is for a write, which flushes first, so that the database knows better than the session */
    public QueryRunner(OwnTransaction transaction, CriteriaCache plans, Adapter.Transaction settings, boolean writing) {
        this.transaction = transaction;
        this.session = transaction.session();
        this.plans = plans;
        this.timeout = settings.statementTimeout();
        this.limits = settings.limits();
        this.writing = writing;
    }

    public SessionImplementor session() {
        return session;
    }

    public Vendor vendor() {
        return Vendors.ofDialect(session.getDialect().getClass());
    }

    /** Sees to a transaction for the next statement, unless that can stand {@code alone} and will be committed by itself. */
    void beginUnless(boolean alone) {
        if (!session.isTransactionInProgress() && !(alone && session.doReturningWork(Connection::getAutoCommit))) {
            transaction.begin();
        }
    }

    Limits limits() {
        return limits;
    }

    boolean isWriting() {
        return writing;
    }

    /** Returns whether it writes in a transaction whose reads may not show the present. */
    public boolean isInOldSnapshot() {
        if (keepsSnapshot == null) {
            keepsSnapshot = writing && transaction.keepsSnapshot();
        }
        if (keepsSnapshot && session.doReturningWork(vendor()::isAnotherServer)) {
            throw new IllegalStateException(
                    "Hibernate's dialect is not the server's, so this write can't see past the snapshot of the transaction that it joins. Set hibernate.dialect");
        }
        return keepsSnapshot;
    }

    /** Returns whether the database takes the locks that Hibernate puts on a query for a type. */
    boolean canLock(EntityMapping type) {
        return !(type.isUnion() && type.persister().hasSubclasses())
                && !session.doReturningWork(vendor()::isAnotherServer);
    }

    /** Returns the lock without which a read would see an {@linkplain Quirk#READS_OLD_SNAPSHOT old snapshot}. */
    LockMode lockToReadAfresh(EntityMapping type, List<Object> keys) {
        if (!vendor().has(Quirk.READS_OLD_SNAPSHOT) || !canLock(type) || !isInOldSnapshot()) {
            return LockMode.NONE;
        }
        for (Object key : keys) {
            // On raising an entity's lock, Hibernate would refuse the newer version that is being read.
            Object entity = held(type, key);
            if (entity != null && type.persister().isMutable()) {
                session.getPersistenceContextInternal().getEntry(entity).setLockMode(LockMode.PESSIMISTIC_WRITE);
            }
        }
        return LockMode.PESSIMISTIC_WRITE;
    }

    ClauseBuilder arguments() {
        return new ClauseBuilder(session.getDialect());
    }

    SelectionQuery<Object[]> query(QueryTemplate template, ClauseBuilder arguments) {
        SelectionQuery<Object[]> query = plans.query(session, template, arguments);

        if (isWriting()
                && template.output() instanceof QueryTemplate.Entities entities
                && entities.collection().isEmpty()) {
            if (Refreshing.MODE != null) {
                query.setCacheMode(Refreshing.MODE);
            } else {
                toRefresh = query;
            }
        }
        return query;
    }

    /** Runs a query within the time limit. */
    List<Object[]> list(SelectionQuery<Object[]> query) {
        return fresh(query, query::getResultList);
    }

    /** Runs a query whose rows may not fit in memory. With {@code entities}, each row starts with one. */
    List<Object[]> stream(SelectionQuery<Object[]> query, RowBudget budget, boolean entities) {
        return fresh(query, () -> {
            List<Object[]> rows = new ArrayList<>();
            // Loading an entity can take another statement, which a driver that streams row by row would refuse.
            int size = entities
                    ? budget.fetchSize()
                    : session.doReturningWork(connection -> vendor().fetchSize(connection, budget.fetchSize()));
            try (ScrollableResults<Object[]> results = query.setFetchSize(size).scroll(ScrollMode.FORWARD_ONLY)) {
                while (results.next()) {
                    Object[] row = results.get();
                    rows.add(row);
                    if (entities) {
                        Object entity = Hibernate.unproxy(row[0]);
                        budget.add(session.getEntityPersister(null, entity).getValues(entity), ENTITY_BYTES);
                    } else {
                        budget.add(row);
                    }
                    results.setFetchSize(budget.fetchSize());
                }
            }
            return rows;
        });
    }

    @SuppressWarnings("ReferenceEquality") // It is the query that was just made.
    private List<Object[]> fresh(SelectionQuery<Object[]> query, Supplier<List<Object[]>> run) {
        Refreshing refreshing = query == toRefresh ? new Refreshing(session) : null;
        List<Object[]> rows = timed(query, run);
        if (refreshing != null) {
            refreshing.apply(rows, vendor().has(Quirk.READS_OLD_SNAPSHOT) && isInOldSnapshot());
        }
        return rows;
    }

    private List<Object[]> timed(SelectionQuery<Object[]> query, Supplier<List<Object[]>> run) {
        TimeLimit timer = TimeLimit.start(
                vendor(),
                timeout,
                Objects.requireNonNullElse(query.getTimeout(), 0),
                query::setTimeout,
                session.getJdbcCoordinator()::cancelLastQuery);
        try {
            return run.get();
        } finally {
            timer.stop();
        }
    }

    /** Returns the entities that have these keys, in their order. Those that the session holds are read afresh. */
    public List<Object> entities(EntityMapping type, List<Object> keys) {
        Map<Object, Integer> positions = new HashMap<>();
        keys.forEach(key -> positions.put(key, positions.size()));
        return byKey(type, keys, Clause.ALWAYS, new QueryTemplate.Entities(List.of()), lockToReadAfresh(type, keys))
                .stream()
                .map(row -> Hibernate.unproxy(row[0]))
                .sorted(Comparator.comparing(entity -> positions.getOrDefault(type.keyOf(entity), 0)))
                .toList();
    }

    /** Locks rows until the transaction ends. */
    public void lock(EntityMapping type, List<Object> keys) {
        for (EntityMapping stored : type.isUnion() ? type.family() : List.of(type)) {
            if (stored.isUnion() && stored.isAbstract()) {
                continue;
            }
            if (canLock(stored)) {
                byKey(stored, keys, Clause.ALWAYS, new QueryTemplate.Values(type.key()), LockMode.PESSIMISTIC_WRITE);
            } else {
                TableRows.ofKeys(session, stored).lock(stored, keys);
            }
        }
    }

    /** Loads one collection of many entities. */
    public void fetch(EntityMapping type, List<String> collection, List<Object> keys) {
        byKey(type, keys, Clause.ALWAYS, new QueryTemplate.Entities(collection), LockMode.NONE);
    }

    /** Returns how many of these keys have a row that the session can see. */
    public int count(EntityMapping type, List<Object> keys) {
        return byKey(type, keys, Clause.ALWAYS, new QueryTemplate.Values(type.key()), LockMode.NONE)
                .size();
    }

    /** Returns what one row has stored for a property. */
    public @Nullable Object storedValue(EntityMapping type, Object key, Property property) {
        return byKey(type, List.of(key), Clause.ALWAYS, new QueryTemplate.Values(List.of(property)), LockMode.NONE)
                .stream()
                .findFirst()
                .map(row -> row[0])
                .orElse(null);
    }

    /** Returns the keys of the entities that have one of these members. */
    public List<Object> ownerKeys(AssociationEnd end, List<Object> memberKeys) {
        Set<Object> owners = new LinkedHashSet<>();
        List<KeyPart> key = end.owner().key();
        for (List<Object> batch : Lists.batches(memberKeys, BATCH)) {
            ClauseBuilder arguments = arguments();
            Clause clause = new Clause.Exists(end, arguments.keyIn(end.target().key(), batch));
            list(query(QueryTemplate.of(end.owner(), clause, new QueryTemplate.Values(key)), arguments))
                    .forEach(row -> owners.add(key.size() == 1 ? row[0] : List.of(Arrays.copyOf(row, key.size()))));
        }
        return new ArrayList<>(owners);
    }

    private List<Object[]> byKey(
            EntityMapping type, List<Object> keys, Clause condition, QueryTemplate.Output output, LockMode lock) {
        List<Object[]> rows = new ArrayList<>();
        for (List<Object> batch : Lists.batches(keys, BATCH)) {
            ClauseBuilder arguments = arguments();
            Clause clause = new Clause.Junction(true, List.of(arguments.keyIn(type.key(), batch), condition));
            rows.addAll(list(
                    query(QueryTemplate.of(type, clause, output), arguments).setHibernateLockMode(lock)));
        }
        return rows;
    }

    /** Returns the loaded entity that the session holds under a key, if any. */
    public @Nullable Object held(EntityMapping type, Object key) {
        Object id = EntityIds.from(type, key, session);
        Object entity =
                session.getPersistenceContextInternal().getEntity(session.generateEntityKey(id, type.persister()));
        return type.javaType().isInstance(entity) ? EntityClasses.stateOf(entity) : null;
    }

    /** Returns the entity with a key, or a proxy for it. */
    public Object reference(EntityMapping type, Object key) {
        Object id = EntityIds.from(type, key, session);
        Object loaded = type.persister().hasProxy() && !type.canBeProxy() ? session.find(type.javaType(), id) : null;
        Object reference = loaded != null ? loaded : session.getReference(type.javaType(), id);
        // Hibernate would take a unique key from the empty fields of an enhanced entity, and store null.
        if (type.persister().isInstrumented()
                && type.allEnds().stream()
                        .anyMatch(end -> end.target().root() == type.root() && end.refersToUniqueKey())) {
            Hibernate.initialize(reference);
        }
        return reference;
    }
}
