package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import dev.linkage.jsonapi.hibernate.internal.read.MemberQueries;
import dev.linkage.jsonapi.hibernate.internal.read.PlainStatements;
import dev.linkage.jsonapi.hibernate.internal.read.QueryRunner;
import jakarta.persistence.JoinTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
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

    EntityDeleter(QueryRunner queries) {
        this.queries = queries;
        this.session = queries.session();
    }

    void delete(List<Object> entities, EntityMapping type) {
        if (entities.isEmpty()) {
            return;
        }
        List<Object> doomed = withCascades(entities, type);
        boolean heard = new CollectionEvents(session).areHeard();
        for (AssociationEnd end : type.allEnds()) {
            // Only while the entities are still managed can a collection be loaded with them in it.
            List<Object> members = instances(end.target(), doomed);
            if (!members.isEmpty() && (end.isIndexed() || (heard && end.isToMany() && joinTableKey(end) != null))) {
                new CollectionWriter(queries, end)
                        .fetch(queries.owners(
                                end, members.stream().map(end.target()::keyOf).toList()));
            }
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
                List<Object> owners = instances(end.owner(), level).stream()
                        .map(end.owner()::keyOf)
                        .toList();
                members.load(end, owners).stream().filter(doomed::add).forEach(next::add);
            }
            level = next;
        }
        return new ArrayList<>(doomed);
    }

    private static List<Object> instances(EntityMapping type, List<Object> entities) {
        return entities.stream().filter(type.javaType()::isInstance).toList();
    }

    private void unlink(AssociationEnd end, List<Object> owners, List<Object> deleted) {
        ForeignKeyDescriptor joinTable = joinTableKey(end);
        if (end.isToMany() || end.isInverse() || joinTable != null) {
            CollectionWriter members = new CollectionWriter(queries, end);
            owners.forEach(owner -> members.apply(owner, deleted, List.of()));
            members.evict(null);
            session.getJdbcCoordinator().executeBatch();
        }
        if (joinTable != null) {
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
