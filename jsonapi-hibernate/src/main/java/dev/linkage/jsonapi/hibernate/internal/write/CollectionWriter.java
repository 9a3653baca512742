package dev.linkage.jsonapi.hibernate.internal.write;

import static java.util.stream.Collectors.joining;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityIds;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.JoinRowLock;
import dev.linkage.jsonapi.hibernate.internal.read.MemberQueries;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.internal.jdbc.Quirk;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hibernate.action.internal.BulkOperationCleanupAction;
import org.hibernate.cache.spi.access.CollectionDataAccess;
import org.hibernate.cache.spi.access.SoftLock;
import org.hibernate.collection.spi.PersistentBag;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SelfDirtinessTracker;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.TransactionCompletionCallbacks.AfterCompletionCallback;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/**
 * Changes who the members of one end are, in the database, the session and the second-level cache.
 *
 * <p>Hibernate would load a whole collection to add one member, rewrite a whole bag to remove one, and delete as an
 * orphan a member that only moved. So the rows are written here, by the collection's own persister, and the session is then told that its collection is as stored. Where anyone listens, the collection is loaded for them.
 */
final class CollectionWriter {

    private final QueryRunner queries;
    private final SessionImplementor session;
    private final AssociationEnd end;
    private final CollectionEvents events;

    CollectionWriter(QueryRunner queries, AssociationEnd end) {
        this.queries = queries;
        this.session = queries.session();
        this.end = end;
        this.events = new CollectionEvents(session);
    }

    /** Stores the same change to an owning collection of each of the owners. */
    void store(List<Object> owners, List<Object> removed, List<Object> added) {
        if (needsWholeCollection() || events.areHeard()) {
            fetch(owners);
        }
        if (!needsWholeCollection()) {
            CollectionPersister persister = end.collection();
            for (Object owner : removed.isEmpty() ? List.of() : owners) {
                persister.deleteRows(bagThatLost(removed), keyOf(owner), session);
            }
            for (Object owner : added.isEmpty() ? List.of() : owners) {
                persister.recreate(new PersistentBag<>(session, new ArrayList<>(added)), keyOf(owner), session);
            }
        }
        owners.forEach(owner -> apply(owner, removed, added));
        finish(owners);
        if (queries.vendor().has(Quirk.SKIPS_ROWS)) {
            verify(owners, removed, added);
        }
    }

    private void finish(List<Object> owners) {
        session.getJdbcCoordinator().executeBatch();
        owners.forEach(owner -> evict(end.owner().keyOf(owner)));
        if (!owners.isEmpty() && session.getFactory().getSessionFactoryOptions().isQueryCacheEnabled()) {
            BulkOperationCleanupAction.schedule(session, Set.of(end.collection().getCollectionSpaces()));
        }
    }

    /** Hibernate does not heed how many rows of a collection a statement changed. */
    private void verify(List<Object> owners, List<Object> removed, List<Object> added) {
        MemberQueries members = new MemberQueries(queries);
        List<Object> keys = owners.stream().map(end.owner()::keyOf).toList();
        Function<List<Object>, Long> links = some -> members.countLinks(
                end, keys, some.stream().map(end.target()::keyOf).toList());
        if (links.apply(removed) > 0
                || (!end.isRestricted() && links.apply(added) < (long) owners.size() * added.size())) {
            throw SkippedRows.denial(null);
        }
    }

    private PersistentBag<Object> bagThatLost(List<Object> removed) {
        return new PersistentBag<>(session, List.of()) {
            private static final long serialVersionUID = 1L;

            @Override
            public Iterator<?> getDeletes(CollectionPersister persister, boolean indexIsFormula) {
                return removed.iterator();
            }
        };
    }

    /** Brings an inverse end into line. Each map has, by an owner's key, the members that left or joined it. */
    void mirror(Map<Object, List<Object>> left, Map<Object, List<Object>> joined) {
        for (Object key : Stream.concat(left.keySet().stream(), joined.keySet().stream())
                .distinct()
                .toList()) {
            Object owner = queries.held(end.owner(), key);
            if (owner != null) {
                // Only the database can tell whether a new member meets a restriction. In a list it needs a place in
                // any case.
                List<Object> added = (end.isRestricted() && !end.isIndexed()) || end.isMap()
                        ? List.of()
                        : joined.getOrDefault(key, List.of());
                apply(owner, left.getOrDefault(key, List.of()), added);
            }
            evict(key);
        }
        session.getJdbcCoordinator().executeBatch();
    }

    /** Puts the named members of a list in this order, within the places that they have. Returns whether any moved. */
    boolean reorder(Object owner, List<Object> keys) {
        fetch(List.of(owner));
        Map<Object, Integer> positions = new HashMap<>();
        keys.forEach(key -> positions.putIfAbsent(key, positions.size()));
        List<Object> list = (List<Object>) mutable(end.get(owner));
        Predicate<Object> isNamed =
                member -> member != null && positions.containsKey(end.target().keyOf(member));
        List<Object> ordered = list.stream()
                .filter(isNamed)
                .sorted(Comparator.comparing(
                        member -> positions.getOrDefault(end.target().keyOf(member), 0)))
                .toList();
        // An empty position may belong to a member that a restriction hides.
        Iterator<Object> next = ordered.iterator();
        boolean moved = false;
        for (int i = 0; i < list.size(); i++) {
            if (isNamed.test(list.get(i))) {
                Object member = next.next();
                if (list.get(i) != member) {
                    moved = true;
                    list.set(i, member);
                }
            }
        }
        if (moved && list instanceof PersistentCollection<?> collection) {
            settle(owner, collection, true);
            finish(List.of(owner));
        }
        return moved;
    }

    /** Locks some owners, and loads them and their collection as they are then. Call it before they or their members are changed. */
    List<Object> hold(List<Object> ownerKeys) {
        queries.lock(end.owner(), ownerKeys);
        List<Object> owners = queries.entities(end.owner(), ownerKeys);
        fetch(owners);
        if (!queries.vendor().has(Quirk.READS_OLD_SNAPSHOT) && queries.isInOldSnapshot()) {
            // A member that has left since the snapshot can't be locked.
            if (end.collection().isOneToMany()) {
                queries.lock(
                        end.target(),
                        owners.stream()
                                .flatMap(owner -> AssociationEnd.membersIn(end.get(owner)).stream())
                                .filter(Objects::nonNull)
                                .map(end.target()::keyOf)
                                .toList());
            } else {
                JoinRowLock.take(queries, end, ownerKeys);
            }
        }
        return owners;
    }

    /** Takes deleted members out of what an entity has loaded, and leaves their rows. */
    void forget(Object owner, List<Object> deleted) {
        Object value = end.read(owner);
        Set<Object> keys = deleted.stream().map(end.target()::keyOf).collect(Collectors.toSet());
        Predicate<@Nullable Object> isDeleted =
                member -> member != null && keys.contains(end.target().keyOf(member));
        if (value instanceof PersistentCollection<?> collection) {
            if (end.isIndexed() && mutable(value) instanceof List<Object> list) {
                // The others keep their places.
                IntStream.range(0, list.size())
                        .filter(i -> isDeleted.test(list.get(i)))
                        .forEach(i -> list.set(i, null));
            } else {
                mutable(value).removeIf(isDeleted);
            }
            takeAsStored(owner, collection);
        } else if (!end.isToMany() && value != Mapping.Missing.UNLOADED && isDeleted.test(value)) {
            end.set(owner, null);
        }
    }

    /** Loads the collection of those owners that don't have it yet. */
    private void fetch(List<Object> owners) {
        new MemberQueries(queries)
                .fetch(
                        end,
                        owners.stream()
                                .filter(owner -> end.read(owner) == Mapping.Missing.UNLOADED)
                                .map(end.owner()::keyOf)
                                .toList());
    }

    /** Changes what an entity holds, if it is loaded, and stores the rows of a collection that is needed whole. */
    void apply(Object owner, List<Object> removed, List<Object> added) {
        Object value = end.read(owner);
        if (value == Mapping.Missing.UNLOADED) {
            return;
        }
        EntityMapping target = end.target();
        Set<Object> leaving = removed.stream().map(target::keyOf).collect(Collectors.toSet());
        List<Object> joining = added.stream()
                .filter(member -> EntityClasses.stateOf(member) == null || target.isInstance(member))
                .toList();
        if (!end.isToMany()) {
            if (!joining.isEmpty() || (value != null && leaving.contains(target.keyOf(value)))) {
                end.setAsStored(session, owner, joining.isEmpty() ? null : joining.get(0));
            }
        } else if (value instanceof PersistentCollection<?> collection) {
            Collection<Object> members = mutable(value);
            boolean shrunk = members.removeIf(member -> member != null && leaving.contains(target.keyOf(member)));
            Set<Object> present =
                    members.stream().filter(Objects::nonNull).map(target::keyOf).collect(Collectors.toSet());
            joining.stream()
                    .filter(member -> !present.contains(target.keyOf(member)))
                    .forEach(members::add);
            if (shrunk || !joining.isEmpty()) {
                settle(owner, collection, shrunk || end.isInverse());
            }
        }
    }

    /** Stores a changed collection that is needed whole, and in any case makes the session take it as stored. */
    private void settle(Object owner, PersistentCollection<?> collection, boolean shifted) {
        Object key = keyOf(owner);
        events.around(end.collection(), collection, key, () -> {
            storeWhole(collection, key, shifted);
            takeAsStored(owner, collection);
        });
    }

    private void takeAsStored(Object owner, PersistentCollection<?> collection) {
        session.getPersistenceContextInternal().getCollectionEntry(collection).postInitialize(collection, session);
        collection.clearDirty();
        // An enhanced entity takes a new size for a change of its own.
        if (owner instanceof SelfDirtinessTracker tracker
                && tracker.$$_hibernate_getCollectionTracker() != null
                && !end.isEmbedded()) {
            tracker.$$_hibernate_getCollectionTracker()
                    .add(end.path().get(0), mutable(collection).size());
        }
    }

    private void storeWhole(PersistentCollection<?> collection, Object key, boolean shifted) {
        CollectionPersister persister = end.collection();
        if (end.isIndexed() && shifted && !end.isRestricted() && !end.hidesTargets()) {
            // Moving members one by one would break a unique key on the way.
            persister.remove(key, session);
            persister.recreate(collection, key, session);
        } else if (needsWholeCollection()) {
            persister.deleteRows(collection, key, session);
            persister.updateRows(collection, key, session);
            persister.insertRows(collection, key, session);
        }
    }

    /** Returns whether a row has more than its two keys: a position, or an id of its own. */
    private boolean needsWholeCollection() {
        return end.collection().hasIndex()
                || end.attribute().asPluralAttributeMapping().getIdentifierDescriptor() != null;
    }

    /** Drops one owner's cached collection, or with no key all of them, and keeps it out until others can see why. */
    void evict(@Nullable Object ownerKey) {
        if (!end.isToMany() || !end.collection().hasCache()) {
            return;
        }
        CollectionPersister persister = end.collection();
        CollectionDataAccess cache = persister.getCacheAccessStrategy();
        Runnable afterwards;
        if (ownerKey == null || !hasOneCacheKey()) {
            afterwards = cache::evictAll;
            cache.evictAll();
        } else {
            Object key = cache.generateCacheKey(
                    EntityIds.from(end.owner(), ownerKey, session),
                    persister,
                    session.getFactory(),
                    session.getTenantIdentifier());
            SoftLock lock = cache.lockItem(session, key, null);
            afterwards = () -> cache.unlockItem(session, key, lock);
            cache.remove(session, key);
        }
        session.getTransactionCompletionCallbacks()
                .registerCallback((AfterCompletionCallback) (success, completed) -> afterwards.run());
    }

    /** Where tenants share tables, each of those that see a row has a copy. And a collection may be cached under another key than the id. */
    private boolean hasOneCacheKey() {
        return end.collection()
                        .getAttributeMapping()
                        .getKeyDescriptor()
                        .getTargetPart()
                        .isEntityIdentifierMapping()
                && !session.getFactory().getDefinedFilterNames().contains(EntityMapping.TENANT_FILTER);
    }

    private Object keyOf(Object owner) {
        return end.get(owner) instanceof PersistentCollection<?> collection && collection.getKey() != null
                ? collection.getKey()
                : session.getIdentifier(owner);
    }

    @SuppressWarnings("unchecked") // Only entities of the end's target are put in.
    static Collection<Object> mutable(@Nullable Object value) {
        return (Collection<Object>) AssociationEnd.membersIn(value);
    }
}
