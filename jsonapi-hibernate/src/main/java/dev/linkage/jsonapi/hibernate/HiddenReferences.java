package dev.linkage.jsonapi.hibernate;

import java.util.ArrayList;
import java.util.List;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.persister.entity.EntityPersister;

/**
 * Keeps foreign keys to hidden rows through an update. Hibernate loads a to-one as null when its target is soft-deleted,
 * restricted or not found, and would write that null back with the other columns.
 */
final class HiddenReferences {

    private record StandIn(Role role, Object entity, Object proxy) {}

    private HiddenReferences() {}

    /** Runs a change that flushes these entities, with a proxy in place of each hidden member. */
    static void keepDuring(SessionImplementor session, EntityMapping type, List<Object> entities, Runnable change) {
        List<Role> roles = type.family().stream()
                .flatMap(concrete -> concrete.roles().stream())
                .distinct()
                .filter(role -> !role.isToMany() && !role.isInverse() && !role.isInKey() && !role.isEmbedded())
                .filter(role -> role.hidesTargets() || role.toOne().hasNotFoundAction())
                .toList();
        List<StandIn> standIns = new ArrayList<>();
        entities.forEach(entity -> standIns.addAll(standIns(session, roles, entity)));
        standIns.forEach(standIn -> standIn.role().setAsStored(session, standIn.entity(), standIn.proxy()));
        change.run();
        for (StandIn standIn : standIns) {
            if (standIn.role().get(standIn.entity()) == standIn.proxy()) {
                standIn.role().setAsStored(session, standIn.entity(), null);
            }
        }
    }

    private static List<StandIn> standIns(SessionImplementor session, List<Role> roles, Object entity) {
        List<Role> empty = roles.stream()
                .filter(role -> role.owner().isInstance(entity) && role.get(entity) == null)
                .toList();
        if (empty.isEmpty()) {
            return List.of();
        }
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        Object[] stored = entry.getPersister().getDatabaseSnapshot(entry.getId(), session);
        List<StandIn> standIns = new ArrayList<>();
        for (Role role : empty) {
            Object id = stored == null ? null : stored[role.attribute().getStateArrayPosition()];
            if (id == null) {
                continue;
            }
            EntityPersister target = role.target().persister();
            if (role.toOne().isReferenceToPrimaryKey() && target.hasProxy()) {
                standIns.add(new StandIn(role, entity, target.createProxy(id, session)));
            } else if (!entry.getPersister().isDynamicUpdate()) {
                throw new IllegalStateException(
                        "An update would erase " + role + ", which refers to a hidden row. Add @DynamicUpdate to "
                                + role.owner().name() + ".");
            }
        }
        return standIns;
    }
}
