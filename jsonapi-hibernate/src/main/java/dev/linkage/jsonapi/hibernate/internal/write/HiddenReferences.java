package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.model.AssociationEnd;
import dev.linkage.jsonapi.hibernate.internal.model.EntityMapping;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;

/**
 * Keeps foreign keys to hidden rows through an update. Hibernate loads a to-one as null when its target is soft-deleted,
 * restricted or not found, and would write that null back with the other columns.
 */
final class HiddenReferences {

    private record StandIn(AssociationEnd end, Object entity, Object proxy) {}

    private HiddenReferences() {}

    /** Runs a change that flushes these entities, which have no change yet, with a proxy in place of each hidden member. */
    static void keepDuring(SessionImplementor session, EntityMapping type, List<Object> entities, Runnable change) {
        List<AssociationEnd> ends = type.family().stream()
                .flatMap(concrete -> concrete.ends().stream())
                .distinct()
                .filter(end -> end.mayLoadAsNull() && end.canHaveStandIn())
                .toList();
        List<StandIn> standIns = new ArrayList<>();
        entities.forEach(entity -> standIns.addAll(standIns(session, ends, entity)));
        standIns.forEach(standIn -> standIn.end().setAsStored(session, standIn.entity(), standIn.proxy()));
        change.run();
        for (StandIn standIn : standIns) {
            if (standIn.end().get(standIn.entity()) == standIn.proxy()) {
                standIn.end().setAsStored(session, standIn.entity(), null);
            }
        }
    }

    private static List<StandIn> standIns(SessionImplementor session, List<AssociationEnd> ends, Object entity) {
        List<AssociationEnd> empty = ends.stream()
                .filter(end -> end.owner().isInstance(entity) && end.get(entity) == null)
                .toList();
        if (empty.isEmpty()) {
            return List.of();
        }
        EntityEntry entry = session.getPersistenceContextInternal().getEntry(entity);
        Object[] stored = entry.getPersister().getDatabaseSnapshot(entry.getId(), session);
        List<StandIn> standIns = new ArrayList<>();
        for (AssociationEnd end : empty) {
            Object id = stored == null ? null : stored[end.attribute().getStateArrayPosition()];
            if (id != null) {
                standIns.add(new StandIn(end, entity, end.target().persister().createProxy(id, session)));
            }
        }
        return standIns;
    }
}
