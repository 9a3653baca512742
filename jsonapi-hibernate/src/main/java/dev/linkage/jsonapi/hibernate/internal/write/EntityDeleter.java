package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.MemberQueries;
import dev.linkage.jsonapi.hibernate.internal.read.PlainStatements;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.StorageException;
import jakarta.persistence.JoinTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.metamodel.mapping.EntityAssociationMapping;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.jspecify.annotations.Nullable;

/**
 * Deletes entities, and takes them and all that is deleted with them out of every association. Hibernate clears only the
 * collections that they own, and would persist them again from a loaded collection that cascades.
 */
final class EntityDeleter {

    private final QueryRunner queries;
    private final SessionImplementor session;
    private final LinkConstraints constraints;

    EntityDeleter(QueryRunner queries, LinkConstraints constraints) {
        this.constraints = constraints;
        this.queries = queries;
        this.session = queries.session();
    }

    void delete(List<Object> entities, EntityMapping type) {
        if (entities.isEmpty()) {
            return;
        }
        List<Object> doomed = withCascades(entities, type);
        for (AssociationEnd end : type.allEnds()) {
            prepare(end, doomed, entities);
        }
        entities.forEach(session::remove);
        List<Object> deleted = new ArrayList<>();
        List<Object> remaining = new ArrayList<>();
        for (var held : session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            (held.getValue().getStatus() == Status.DELETED ? deleted : remaining).add(held.getKey());
        }
        for (AssociationEnd end : type.allEnds()) {
            List<Object> members = instances(end.target(), deleted);
            if (!members.isEmpty()) {
                unlink(end, instances(end.owner(), remaining), members);
            }
        }
        session.flush();
        // A cascade from an entity that still refers to one has persisted it again.
        if (deleted.stream().anyMatch(session::contains)) {
            throw new StorageException(StorageException.Kind.REFERENCED, null);
        }
    }

    /** Looks at the owners that outlive their members. Only while those are still managed can a collection be loaded with them in it. */
    private void prepare(AssociationEnd end, List<Object> doomed, List<Object> asked) {
        List<Object> members = keysOf(end.target(), doomed);
        if (members.isEmpty() || !end.isToMany()) {
            return;
        }
        boolean linked = joinTableKey(end) != null;
        Set<Object> going = new HashSet<>(keysOf(end.owner(), doomed));
        Function<List<Object>, List<Object>> owners = some -> queries.ownerKeys(end, some).stream()
                .filter(key -> !going.contains(key))
                .toList();
        if (linked && end.cascadesRemoval() && !going.isEmpty() && !end.target().isDeletedSoftly()) {
            Set<Object> named = new HashSet<>(keysOf(end.target(), asked));
            // The foreign key refuses Hibernate's own cascade to a member that others share.
            if (!owners.apply(
                            members.stream().filter(key -> !named.contains(key)).toList())
                    .isEmpty()) {
                throw new StorageException(StorageException.Kind.REFERENCED, null);
            }
        }
        if (end.isValidated()) {
            constraints.note(end, owners.apply(members));
        }
        if (end.isIndexed() || (linked && new CollectionEvents(session).areHeard())) {
            new CollectionWriter(queries, end).hold(owners.apply(members));
        }
    }

    /** Loads all that Hibernate will delete along with some entities, within the limits, which it would not keep to. */
    private List<Object> withCascades(List<Object> entities, EntityMapping type) {
        MemberQueries members = new MemberQueries(queries);
        Set<Object> doomed = Collections.newSetFromMap(new IdentityHashMap<>());
        doomed.addAll(entities);
        List<AssociationEnd> cascades =
                type.allEnds().stream().filter(AssociationEnd::cascadesRemoval).toList();
        for (List<Object> level = entities; !level.isEmpty(); ) {
            List<Object> next = new ArrayList<>();
            for (AssociationEnd end : cascades) {
                List<Object> found = members.load(end, keysOf(end.owner(), level));
                checkPresent(
                        end,
                        instances(end.owner(), level),
                        found,
                        type.cascades().graph() != null);
                found.stream().filter(doomed::add).forEach(next::add);
            }
            level = next;
        }
        return new ArrayList<>(doomed);
    }

    /**
     * Refuses to cascade to a member that has left. Hibernate goes by the collections that the session has loaded, however long ago.
     *
     * @param locked whether the members were locked before they were found
     */
    private void checkPresent(AssociationEnd end, List<Object> owners, List<Object> found, boolean locked) {
        Set<Object> present = new HashSet<>(keysOf(end.target(), found));
        boolean moved = false;
        if (!locked && !found.isEmpty()) {
            queries.lock(end.target(), List.copyOf(present));
            moved = !present.equals(new HashSet<>(keysOf(
                    end.target(), new MemberQueries(queries).load(end, keysOf(end.owner(), owners)))));
        }
        if (moved
                || (end.isToMany()
                        && !end.hidesMembers()
                        && owners.stream()
                                .map(end::read)
                                .filter(value -> value != Mapping.Missing.UNLOADED)
                                .flatMap(value -> AssociationEnd.membersIn(value).stream())
                                .anyMatch(member -> member != null
                                        && !present.contains(end.target().keyOf(member))))) {
            throw new StorageException(StorageException.Kind.CONTENDED, null);
        }
    }

    private static List<Object> keysOf(EntityMapping type, List<Object> entities) {
        return instances(type, entities).stream().map(type::keyOf).toList();
    }

    private static List<Object> instances(EntityMapping type, List<Object> entities) {
        return entities.stream().filter(type.javaType()::isInstance).toList();
    }

    private void unlink(AssociationEnd end, List<Object> owners, List<Object> deleted) {
        ForeignKeyDescriptor joinTable = joinTableKey(end);
        if (!end.isToMany() && !end.isInverse() && joinTable == null) {
            return;
        }
        // A row that is deleted softly has its links again when it is restored.
        boolean keepsRows = joinTable != null
                && (end.target().concreteOf(deleted.get(0)).isDeletedSoftly()
                        || (end.isToMany()
                                && end.collection().getAttributeMapping().getSoftDeleteMapping() != null));
        CollectionWriter members = new CollectionWriter(queries, end);
        for (Object owner : owners) {
            if (keepsRows || !end.isToMany()) {
                members.forget(owner, deleted);
            } else {
                members.apply(owner, deleted, List.of());
            }
        }
        members.evict(null);
        session.getJdbcCoordinator().executeBatch();
        if (joinTable != null && !keepsRows) {
            deleteRows(joinTable, deleted);
        }
    }

    /** Returns how the join table of an owning end refers to a member, if there is one. */
    private static @Nullable ForeignKeyDescriptor joinTableKey(AssociationEnd end) {
        if (end.isInverse()) {
            return null;
        }
        if (!end.isToMany()) {
            return EntityClasses.annotation(end.attribute(), JoinTable.class) == null
                    ? null
                    : end.toOne().getForeignKeyDescriptor();
        }
        return end.collection().needsRemove()
                        && !end.collection().isOneToMany()
                        && end.attribute().asPluralAttributeMapping().getElementDescriptor()
                                instanceof EntityAssociationMapping element
                ? element.getForeignKeyDescriptor()
                : null;
    }

    /** Neither HQL nor a persister can delete the rows of a member without knowing its owners. */
    private void deleteRows(ForeignKeyDescriptor key, List<Object> members) {
        PlainStatements.run(session, "delete from " + PlainStatements.rowsThatRefer(key), statement -> {
            for (Object member : members) {
                PlainStatements.bind(statement, key, member, session);
                statement.addBatch();
            }
            return statement.executeBatch();
        });
        org.hibernate.action.internal.BulkOperationCleanupAction.schedule(session, Set.of(key.getKeyTable()));
    }
}
