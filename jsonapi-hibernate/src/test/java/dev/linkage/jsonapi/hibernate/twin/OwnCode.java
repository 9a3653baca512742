package dev.linkage.jsonapi.hibernate.twin;

import jakarta.persistence.EntityManager;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.annotations.SQLDelete;
import org.hibernate.annotations.SoftDelete;

/** Each write as a careful application makes it: with setters and the {@code EntityManager}, and with both ends of a link kept right. */
record OwnCode(EntityManager manager, List<Slot> slots) {
    Object find(Class<?> type, Object id) {
        return id == null ? null : Hibernate.unproxy(manager.find(type, id));
    }

    void setToOne(Slot slot, Object entity, Object member) {
        Object old = slot.get(entity);
        if (old == member) {
            return;
        }
        if (!slot.mappedBy().isEmpty()) {
            slot.set(entity, member);
            if (old != null) {
                owningEnd(slot).set(old, null);
                manager.flush();
            }
            if (member != null) {
                owningEnd(slot).set(member, entity);
            }
            return;
        }
        inverseEnds(slot).filter(Slot::isToMany).forEach(inverse -> {
            // Hibernate would delete as an orphan what only moves.
            if (old != null && !inverse.removesOrphans()) {
                takeOut(inverse.members(old), entity);
            }
            if (member != null) {
                Hibernate.initialize(inverse.members(member));
            }
        });
        slot.set(entity, member);
        inverseEnds(slot)
                .filter(inverse -> inverse.isToMany() && member != null && !has(inverse.members(member), entity))
                .forEach(inverse -> inverse.members(member).add(entity));
    }

    void add(Slot slot, Object entity, Object member) {
        if (has(slot.members(entity), member)) {
            return;
        }
        if (slot.mappedBy().isEmpty()) {
            if (!slot.isManyToMany()
                    && all(slot.owner()).stream().anyMatch(other -> takeOut(slot.members(other), member))) {
                manager.flush();
            }
            slot.members(entity).add(member);
        } else if (slot.isManyToMany()) {
            owningEnd(slot).members(member).add(entity);
        } else {
            setToOne(owningEnd(slot), /* entity= */ member, /* member= */ entity);
        }
    }

    void remove(Slot slot, Object entity, Object member) {
        if (!takeOut(slot.members(entity), member) || slot.mappedBy().isEmpty() || slot.removesOrphans()) {
            return;
        }
        if (slot.isManyToMany()) {
            takeOut(owningEnd(slot).members(member), entity);
        } else {
            owningEnd(slot).set(member, null);
        }
    }

    /** A member that an owner has, by their ids. */
    record Link(Slot slot, Object owner, Object member) {}

    /** Tries a deletion, and returns the links from what would stay to what would go. Roll back afterwards. */
    List<Link> linksBrokenBy(Runnable deletion, Object asked) {
        Map<Link, List<Object>> links = new LinkedHashMap<>();
        for (Slot slot : slots.stream()
                .filter(each -> each.isToMany() || !each.mappedBy().isEmpty())
                .toList()) {
            for (Object owner : all(slot.owner())) {
                (slot.isToMany() ? slot.members(owner).stream() : Stream.of(slot.get(owner)))
                        .filter(Objects::nonNull)
                        .map(Hibernate::unproxy)
                        .forEach(
                                member -> links.put(new Link(slot, idOf(owner), idOf(member)), List.of(owner, member)));
            }
        }
        deletion.run();
        Set<Class<?>> going = links.values().stream()
                .flatMap(List::stream)
                .filter(each -> !manager.contains(each))
                .map(Object::getClass)
                .collect(Collectors.toSet());
        return links.keySet().stream()
                .filter(link -> {
                    Object member = links.get(link).get(1);
                    if (!manager.contains(links.get(link).get(0)) || manager.contains(member)) {
                        return false;
                    }
                    if (isSoft(member.getClass())) {
                        return !link.slot.isToMany()
                                || (!link.slot.isManyToMany()
                                        && (!link.slot.mappedBy().isEmpty() || link.slot.isOrdered()));
                    }
                    if (link.slot.cascadesToSharedMembers()
                            && link.slot.mappedBy().isEmpty()
                            && member != asked
                            && going.contains(link.slot.owner())) {
                        throw new IllegalStateException("The foreign key keeps a member that another owner shares");
                    }

                    return true;
                })
                .toList();
    }

    void drop(Link link) {
        Object owner = find(link.slot.owner(), link.owner);
        if (link.slot.isToMany()) {
            takeOut(link.slot.members(owner), find(link.slot.target(), link.member));
        } else {
            link.slot.assign(owner, null);
        }
    }

    static boolean isSoft(Class<?> type) {
        return type.isAnnotationPresent(SoftDelete.class) || type.isAnnotationPresent(SQLDelete.class);
    }

    Object idOf(Object entity) {
        return manager.getEntityManagerFactory().getPersistenceUnitUtil().getIdentifier(entity);
    }

    <T> List<T> all(Class<T> type) {
        var query = manager.getCriteriaBuilder().createQuery(type);
        return manager.createQuery(query.select(query.from(type))).getResultList().stream()
                .map(each -> type.cast(Hibernate.unproxy(each)))
                .toList();
    }

    /** A collection may have a proxy for the member. */
    private static boolean has(Collection<Object> members, Object member) {
        return members.stream().anyMatch(each -> Hibernate.unproxy(each) == member);
    }

    private static boolean takeOut(Collection<Object> members, Object member) {
        return members.stream()
                .filter(each -> Hibernate.unproxy(each) == member)
                .findFirst()
                .map(members::remove)
                .orElse(false);
    }

    private Slot owningEnd(Slot inverse) {
        return slots.stream()
                .filter(each -> inverse.target().isAssignableFrom(each.owner())
                        && each.name().equals(inverse.mappedBy()))
                .findFirst()
                .orElseThrow();
    }

    private Stream<Slot> inverseEnds(Slot owning) {
        return slots.stream()
                .filter(each -> each.owner() == owning.target()
                        && each.mappedBy().equals(owning.name())
                        && each.target().isAssignableFrom(owning.owner()));
    }
}
