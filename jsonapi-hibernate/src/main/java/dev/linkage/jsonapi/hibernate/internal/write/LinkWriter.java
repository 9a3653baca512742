package dev.linkage.jsonapi.hibernate.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.linkage.jsonapi.error.ApiError;
import dev.linkage.jsonapi.error.JsonApiException;
import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/** Makes and breaks links. The owning side changes first, and then the other is brought into line. */
final class LinkWriter {

    /** An entity whose to-one is about to change, with the member that it has. */
    record Move(Object entity, @Nullable Object from) {}

    private final QueryRunner queries;
    private final SessionImplementor session;
    private final Versions versions;
    private final SkippedRows skipped;
    private final LinkConstraints constraints;

    LinkWriter(QueryRunner queries, Versions versions, SkippedRows skipped, LinkConstraints constraints) {
        this.constraints = constraints;
        this.versions = versions;
        this.skipped = skipped;
        this.queries = queries;
        this.session = queries.session();
    }

    /** Returns an entity as the database has it now, ready to be changed. */
    Object entity(EntityMapping type, Object key) {
        return entities(type, List.of(key)).get(0);
    }

    private List<Object> entities(EntityMapping type, List<Object> keys) {
        List<Object> entities = queries.entities(type, keys);
        if (entities.size() < keys.size()) {
            // Core saw them all, so another transaction has deleted one since.
            throw new StorageException(StorageException.Kind.CONTENDED, null);
        }
        for (Object entity : entities) {
            if (type.persister().isMutable() && session.isReadOnly(entity)) {
                session.setReadOnly(entity, false);
            }
        }
        return entities;
    }

    /** Prepares to set an owning to-one. Once it is set and flushed, {@link #mirror} the result. */
    List<Move> plan(AssociationEnd toOne, List<Object> entities, @Nullable Object member) {
        List<Move> moves = entities.stream()
                .map(entity -> new Move(entity, session.contains(entity) ? toOne.get(entity) : null))
                .toList();
        for (AssociationEnd inverse : toOne.inverses()) {
            if (inverse.isIndexed()) {
                // A list can't be loaded once it has a member without a position.
                List<Object> owners = moves.stream()
                        .flatMap(move -> Stream.of(move.from(), member))
                        .filter(Objects::nonNull)
                        .map(toOne.target()::keyOf)
                        .distinct()
                        .toList();
                new CollectionWriter(queries, inverse).hold(owners);
            }
        }
        return moves;
    }

    /** Sets an owning to-one. Its setter may take the entity out of its old owner's collection, but one that only moves is no orphan. */
    void write(AssociationEnd toOne, Object entity, @Nullable Object member) {
        Object from = toOne.get(entity);
        toOne.write(entity, member);
        if (from == null || member == null || !toOne.hasSetterWithCode()) {
            return;
        }
        for (AssociationEnd inverse : toOne.inverses()) {
            if (inverse.removesOrphans()
                    && !inverse.isMap()
                    && inverse.read(from) instanceof PersistentCollection<?> left
                    && CollectionWriter.mutable(left).stream()
                            .noneMatch(each -> each != null && EntityClasses.stateOf(each) == entity)) {
                CollectionWriter.mutable(left).add(entity);
            }
        }
    }

    /** Shows changes of an owning to-one on its other side. */
    void mirror(AssociationEnd toOne, List<Move> moves) {
        EntityMapping target = toOne.target();
        Map<Object, List<Object>> left = new LinkedHashMap<>();
        Map<Object, List<Object>> joined = new LinkedHashMap<>();
        for (Move move : moves) {
            Object from = move.from() == null ? null : target.keyOf(move.from());
            if (!session.contains(move.entity())) {
                // Its setter has taken it out of a collection that removes orphans.
                throw orphaned();
            }
            Object member = toOne.get(move.entity());
            Object to = member == null ? null : target.keyOf(member);
            if (from != null && !from.equals(to)) {
                left.computeIfAbsent(from, key -> new ArrayList<>()).add(move.entity());
            }
            if (to != null && !to.equals(from)) {
                joined.computeIfAbsent(to, key -> new ArrayList<>()).add(move.entity());
            }
        }
        mirror(toOne, left, joined);
    }

    private void mirror(AssociationEnd owning, Map<Object, List<Object>> left, Map<Object, List<Object>> joined) {
        for (AssociationEnd inverse : owning.inverses()) {
            new CollectionWriter(queries, inverse).mirror(left, joined);
            for (Map<Object, List<Object>> changes : List.of(left, joined)) {
                constraints.note(inverse, changes.keySet());
            }
        }
    }

    private static JsonApiException orphaned() {
        return ApiError.of(409, "Resource would be deleted")
                .detail(
                        "The server deletes a resource that leaves its owner by this link. Remove it at the owner's end, or delete it.")
                .toException();
    }

    void relink(AssociationEnd end, Object ownerKey, List<Object> removed, List<Object> added) {
        AssociationEnd owning = end.owning();
        if (owning == null) {
            relinkCollection(end, ownerKey, removed, added);
        } else if (owning.isToMany()) {
            relinkOtherCollections(owning, ownerKey, removed, added);
        } else {
            relinkReferences(end, owning, ownerKey, removed, added);
        }
    }

    private void relinkReferences(
            AssociationEnd end, AssociationEnd owning, Object ownerKey, List<Object> removed, List<Object> added) {

        skipped.noteLocked(end.target(), Lists.concat(removed, added));
        List<Object> leaving = entities(end.target(), removed);
        List<Object> joining = entities(end.target(), added);
        if (owning.removesOrphans()
                && (!leaving.isEmpty() || joining.stream().anyMatch(member -> owning.get(member) != null))) {
            throw orphaned();
        }
        if (!end.isToMany() && end.hasSetterWithCode()) {
            offer(end, ownerKey, leaving, joining);
        }
        if (end.removesOrphans()) {
            new EntityDeleter(queries, constraints)
                    .delete(leaving.stream().filter(session::contains).toList(), end.target());
            if (!joining.stream().allMatch(session::contains)) {
                // It has gone with an orphan that it belonged to.
                throw new StorageException(StorageException.Kind.REFERENCED, null);
            }
        } else {
            move(owning, leaving, null);
        }
        move(owning, joining, queries.reference(end.owner(), ownerKey));
    }

    /** Runs the setter of an inverse to-one. What that does to the link is undone, since a unique key needs it done in order. */
    private void offer(AssociationEnd end, Object ownerKey, List<Object> leaving, List<Object> joining) {
        AssociationEnd owning = requireNonNull(end.owning());
        Object owner = entity(end.owner(), ownerKey);
        Object present = end.get(owner);
        List<Move> links = Lists.concat(leaving, joining).stream()
                .map(member -> new Move(member, owning.get(member)))
                .toList();
        versions.during(
                owner,
                () -> new UntouchedColumns(queries, Set.of()).keepDuring(end.owner(), List.of(owner), () -> {
                    end.write(owner, joining.isEmpty() ? null : joining.get(0));
                    end.set(owner, present);
                    links.forEach(link -> owning.set(link.entity(), link.from()));
                    session.flush();
                }));
    }

    private void move(AssociationEnd toOne, List<Object> entities, @Nullable Object to) {
        if (entities.isEmpty()) {
            return;
        }
        List<Move> moves = plan(toOne, entities, to);
        new UntouchedColumns(queries, Set.of(toOne.attribute())).keepDuring(toOne.owner(), entities, () -> {
            entities.forEach(entity -> write(toOne, entity, to));
            new SideEffects(session).lockAllBut(entities);
            session.flush();
        });
        mirror(toOne, moves);
    }

    /** Puts the members of a to-many in an entity that is about to be persisted. Returns whether Hibernate will store their links. */
    boolean fill(AssociationEnd end, Object entity, List<Object> keys) {
        AssociationEnd owning = end.owning();
        if (owning == null) {
            takeFromOthers(end, keys);
        }
        List<Object> members = entities(end.target(), keys);
        if (owning != null && !owning.isToMany()) {
            var unused = plan(owning, members, null);
        }
        if (end.get(entity) == null) {
            end.set(entity, end.collection().getCollectionSemantics().instantiateRaw(members.size(), end.collection()));
        }
        CollectionWriter.mutable(end.get(entity)).addAll(members);
        return owning == null;
    }

    /** Shows the links that Hibernate has stored for a new entity on their other side. */
    void mirrorFilled(AssociationEnd end, Object entity, List<Object> keys) {
        mirror(end, Map.of(), each(keys, entity));
    }

    private void takeFromOthers(AssociationEnd end, List<Object> members) {
        if (end.collection().isOneToMany() && !members.isEmpty()) {
            List<Object> owners = queries.ownerKeys(end, members);
            queries.lock(end.owner(), owners);
            store(end, entities(end.owner(), owners), references(end.target(), members), List.of());
        }
    }

    private void relinkCollection(AssociationEnd end, Object ownerKey, List<Object> removed, List<Object> added) {

        takeFromOthers(end, added);
        Object owner = entity(end.owner(), ownerKey);
        store(end, List.of(owner), references(end.target(), removed), references(end.target(), added));
        mirror(end, each(removed, owner), each(added, owner));
        if (end.removesOrphans() && !removed.isEmpty()) {
            new EntityDeleter(queries, constraints).delete(entities(end.target(), removed), end.target());
        }
    }

    private void relinkOtherCollections(
            AssociationEnd owning, Object ownerKey, List<Object> removed, List<Object> added) {

        List<Object> owner = List.of(queries.reference(owning.target(), ownerKey));
        List<Object> leaving = entities(owning.owner(), removed);
        List<Object> joining = entities(owning.owner(), added);

        store(owning, leaving, owner, List.of());
        store(owning, joining, List.of(), owner);
        mirror(owning, Map.of(ownerKey, leaving), Map.of(ownerKey, joining));
    }

    private void store(AssociationEnd end, List<Object> owners, List<Object> removed, List<Object> added) {
        new CollectionWriter(queries, end).store(owners, removed, added);
        versions.advance(end, owners);
        constraints.note(end, owners.stream().map(end.owner()::keyOf).toList());
    }

    void reorder(AssociationEnd end, Object ownerKey, List<Object> members) {
        Object owner = entity(end.owner(), ownerKey);
        if (new CollectionWriter(queries, end).reorder(owner, members)) {
            versions.advance(end, List.of(owner));
        }
    }

    private List<Object> references(EntityMapping type, List<Object> keys) {
        return keys.stream().map(key -> queries.reference(type, key)).toList();
    }

    private static Map<Object, List<Object>> each(List<Object> keys, Object member) {
        return keys.stream().collect(Collectors.toMap(key -> key, key -> List.of(member)));
    }
}
