package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.MemberQueries;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.spi.StorageException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/** Makes and breaks links. The owning side changes first, and then the other is brought into line. */
final class LinkWriter {

    /** A change of one entity's to-one. */
    record Move(
            Object entity, @Nullable Object from, @Nullable Object to) {}

    private final QueryRunner queries;
    private final SessionImplementor session;
    private final Versions versions;
    private final SkippedRows skipped;

    LinkWriter(QueryRunner queries, Versions versions, SkippedRows skipped) {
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
                .map(entity -> new Move(entity, session.contains(entity) ? toOne.get(entity) : null, member))
                .toList();
        for (AssociationEnd inverse : toOne.inverses()) {
            if (inverse.isIndexed()) {
                // A list can't be loaded once it has a member without a position.
                List<Object> owners = moves.stream()
                        .flatMap(move -> Stream.of(move.from(), move.to()))
                        .filter(Objects::nonNull)
                        .map(toOne.target()::keyOf)
                        .distinct()
                        .toList();
                queries.lock(inverse.owner(), owners);
                new MemberQueries(queries).fetch(inverse, owners);
            }
        }
        return moves;
    }

    /** Shows changes of an owning to-one on its other side. */
    void mirror(AssociationEnd toOne, List<Move> moves) {
        EntityMapping target = toOne.target();
        Map<Object, List<Object>> left = new LinkedHashMap<>();
        Map<Object, List<Object>> joined = new LinkedHashMap<>();
        for (Move move : moves) {
            Object from = move.from() == null ? null : target.keyOf(move.from());
            Object to = move.to() == null ? null : target.keyOf(move.to());
            if (from != null && !from.equals(to)) {
                left.computeIfAbsent(from, key -> new ArrayList<>()).add(move.entity());
            }
            if (to != null && !to.equals(from)) {
                joined.computeIfAbsent(to, key -> new ArrayList<>()).add(move.entity());
            }
        }
        toOne.inverses().forEach(inverse -> new CollectionWriter(queries, inverse).mirror(left, joined));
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
        // The update of a member must not undo another transaction's change.
        queries.lock(end.target(), Lists.concat(removed, added));
        skipped.noteLocked(end.target(), Lists.concat(removed, added));
        List<Object> leaving = entities(end.target(), removed);
        if (end.removesOrphans()) {
            new EntityDeleter(queries).delete(leaving, end.target());
        } else {
            move(owning, leaving, null);
        }
        move(owning, entities(end.target(), added), queries.reference(end.owner(), ownerKey));
    }

    private void move(AssociationEnd toOne, List<Object> entities, @Nullable Object to) {
        List<Move> moves = plan(toOne, entities, to);
        HiddenReferences.keepDuring(session, toOne.owner(), entities, () -> {
            entities.forEach(entity -> toOne.set(entity, to));
            session.flush();
        });
        mirror(toOne, moves);
    }

    private void relinkCollection(AssociationEnd end, Object ownerKey, List<Object> removed, List<Object> added) {

        if (end.collection().isOneToMany() && !added.isEmpty()) {
            store(end, queries.owners(end, added), references(end.target(), added), List.of());
        }
        Object owner = entity(end.owner(), ownerKey);
        store(end, List.of(owner), references(end.target(), removed), references(end.target(), added));
        for (AssociationEnd inverse : end.inverses()) {
            new CollectionWriter(queries, inverse).mirror(each(removed, owner), each(added, owner));
        }
        if (end.removesOrphans() && !removed.isEmpty()) {
            new EntityDeleter(queries).delete(entities(end.target(), removed), end.target());
        }
    }

    private void relinkOtherCollections(
            AssociationEnd owning, Object ownerKey, List<Object> removed, List<Object> added) {
        if (owning.isIndexed()) {
            queries.lock(owning.owner(), Lists.concat(removed, added));
        }
        List<Object> owner = List.of(queries.reference(owning.target(), ownerKey));
        List<Object> leaving = entities(owning.owner(), removed);
        List<Object> joining = entities(owning.owner(), added);

        store(owning, leaving, owner, List.of());
        store(owning, joining, List.of(), owner);
        for (AssociationEnd inverse : owning.inverses()) {
            new CollectionWriter(queries, inverse).mirror(Map.of(ownerKey, leaving), Map.of(ownerKey, joining));
        }
    }

    private void store(AssociationEnd end, List<Object> owners, List<Object> removed, List<Object> added) {
        new CollectionWriter(queries, end).store(owners, removed, added);
        versions.advance(end, owners);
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
