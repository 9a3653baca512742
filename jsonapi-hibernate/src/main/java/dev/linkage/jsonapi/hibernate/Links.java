package dev.linkage.jsonapi.hibernate;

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
final class Links {

    /** A change of one entity's to-one. */
    record Move(
            Object entity, @Nullable Object from, @Nullable Object to) {}

    private final Queries queries;
    private final SessionImplementor session;

    Links(Queries queries) {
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
    List<Move> plan(Role toOne, List<Object> entities, @Nullable Object member) {
        List<Move> moves = entities.stream()
                .map(entity -> new Move(entity, session.contains(entity) ? toOne.get(entity) : null, member))
                .toList();
        for (Role inverse : toOne.inverses()) {
            if (inverse.isIndexed()) {
                // A list can't be loaded once it has a member without a position.
                List<Object> owners = moves.stream()
                        .flatMap(move -> Stream.of(move.from(), move.to()))
                        .filter(Objects::nonNull)
                        .map(toOne.target()::keyOf)
                        .distinct()
                        .toList();
                queries.lock(inverse.owner(), owners);
                queries.fetch(inverse.owner(), inverse.path(), owners);
            }
        }
        return moves;
    }

    /** Shows changes of an owning to-one on its other side. */
    void mirror(Role toOne, List<Move> moves) {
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
        toOne.inverses().forEach(inverse -> new Members(queries, inverse).mirror(left, joined));
    }

    void relink(Role role, Object ownerKey, List<Object> removed, List<Object> added) {
        Role owning = role.owning();
        if (owning == null) {
            relinkCollection(role, ownerKey, removed, added);
        } else if (owning.isToMany()) {
            relinkOtherCollections(owning, ownerKey, removed, added);
        } else {
            relinkReferences(role, owning, ownerKey, removed, added);
        }
    }

    private void relinkReferences(Role role, Role owning, Object ownerKey, List<Object> removed, List<Object> added) {
        // Hibernate writes every column of a member, which must not undo another transaction's change.
        queries.lock(role.target(), Lists.concat(removed, added));
        List<Object> leaving = entities(role.target(), removed);
        if (role.removesOrphans()) {
            new Deletion(queries).delete(leaving, role.target());
        } else {
            move(owning, leaving, null);
        }
        move(owning, entities(role.target(), added), queries.reference(role.owner(), ownerKey));
    }

    private void move(Role toOne, List<Object> entities, @Nullable Object to) {
        List<Move> moves = plan(toOne, entities, to);
        HiddenReferences.keepDuring(session, toOne.owner(), entities, () -> {
            entities.forEach(entity -> toOne.set(entity, to));
            session.flush();
        });
        mirror(toOne, moves);
    }

    private void relinkCollection(Role role, Object ownerKey, List<Object> removed, List<Object> added) {
        Members members = new Members(queries, role);
        if (role.collection().isOneToMany() && !added.isEmpty()) {
            members.store(queries.owners(role, added), references(role.target(), added), List.of());
        }
        Object owner = entity(role.owner(), ownerKey);
        members.store(List.of(owner), references(role.target(), removed), references(role.target(), added));
        for (Role inverse : role.inverses()) {
            new Members(queries, inverse).mirror(each(removed, owner), each(added, owner));
        }
        if (role.removesOrphans() && !removed.isEmpty()) {
            new Deletion(queries).delete(entities(role.target(), removed), role.target());
        }
    }

    private void relinkOtherCollections(Role owning, Object ownerKey, List<Object> removed, List<Object> added) {
        if (owning.isIndexed()) {
            queries.lock(owning.owner(), Lists.concat(removed, added));
        }
        List<Object> owner = List.of(queries.reference(owning.target(), ownerKey));
        List<Object> leaving = entities(owning.owner(), removed);
        List<Object> joining = entities(owning.owner(), added);
        Members members = new Members(queries, owning);
        members.store(leaving, owner, List.of());
        members.store(joining, List.of(), owner);
        for (Role inverse : owning.inverses()) {
            new Members(queries, inverse).mirror(Map.of(ownerKey, leaving), Map.of(ownerKey, joining));
        }
    }

    private List<Object> references(EntityMapping type, List<Object> keys) {
        return keys.stream().map(key -> queries.reference(type, key)).toList();
    }

    private static Map<Object, List<Object>> each(List<Object> keys, Object member) {
        return keys.stream().collect(Collectors.toMap(key -> key, key -> List.of(member)));
    }
}
