package dev.linkage.jsonapi.hibernate;

import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.engine.spi.CascadingActions;
import org.hibernate.jpa.event.spi.CallbackType;
import org.jspecify.annotations.Nullable;

/** A role whose two entities are exposed. */
final class EntityAssociation implements Association {

    private final Role role;
    private final EntityMapping target;
    private final List<Order> order;
    private final List<Order> memberOrder;

    EntityAssociation(Role role, EntityMapping target, List<Order> order) {
        this.role = role;
        this.target = target;
        this.order = order;
        this.memberOrder = role.isToMany()
                ? Lists.concat(
                        order,
                        target.key().stream()
                                .map(part -> new Order(Operand.of(part), false))
                                .toList())
                : List.of();
    }

    Role role() {
        return role;
    }

    /** Returns the order of the members when a selection names none. */
    List<Order> memberOrder() {
        return memberOrder;
    }

    @Override
    public String name() {
        return role.attribute().getAttributeName();
    }

    @Override
    public EntityMapping target() {
        return target;
    }

    @Override
    public boolean isToMany() {
        return role.isToMany();
    }

    @Override
    public Storage storage() {
        Role owning = role.owning();
        if (owning != null && !owning.isToMany()) {
            return Storage.TARGET;
        }
        if (role.isToMany()) {
            return role.collection().isOneToMany() ? Storage.TARGET : Storage.JOIN;
        }
        return role.isInverse() ? Storage.TARGET : Storage.OWNER;
    }

    @Override
    public @Nullable Association inverse() {
        for (EntityAssociation other : target.associations()) {
            if (other.role == role.owning() || (other.role.owning() == role && !other.role.isRestricted())) {
                return other;
            }
        }
        return null;
    }

    @Override
    public List<KeyPart> foreignKey() {
        return role.hidesTargets() ? List.of() : role.reference();
    }

    @Override
    public List<Integer> keyPositions() {
        return role.keyPositions();
    }

    @Override
    public List<Order> order() {
        return order;
    }

    @Override
    public @Nullable Object read(Object owner) {
        Object value = role.read(owner);
        if (!role.isToMany() || value == Mapping.Missing.UNLOADED) {
            return value;
        }
        // A list has a null for each position that no visible member takes.
        List<Object> members = new ArrayList<>(Role.membersIn(value));
        members.removeIf(Objects::isNull);
        if (!(value instanceof List || value instanceof SortedSet) && order.isEmpty()) {
            members.sort(this::compareKeys);
        }
        return members;
    }

    /** The order of a hash set differs from one session to the next. Members without a key come last. */
    @SuppressWarnings("unchecked") // Both values are of the one type that the key part has.
    private int compareKeys(Object one, Object other) {
        for (KeyPart part : target.key()) {
            int order = Objects.compare(
                    part.read(one) instanceof Comparable<?> a ? (Comparable<Object>) a : null,
                    part.read(other) instanceof Comparable<?> b ? (Comparable<Object>) b : null,
                    Comparator.nullsLast(Comparable::compareTo));
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    @Override
    public boolean isOptional() {
        if (storage() == Storage.OWNER) {
            return role.isNullable();
        }
        Role owning = role.owning();
        if (role.removesOrphans() || storage() == Storage.JOIN) {
            return true;
        }
        return owning == null
                ? !role.isToMany() || role.collection().needsRemove() || role.isInverse()
                : owning.isNullable();
    }

    @Override
    public boolean hasDefault() {
        return storage() == Storage.OWNER && role.owner().hasCallback(CallbackType.PRE_PERSIST);
    }

    @Override
    public boolean removesOrphans() {
        return role.removesOrphans();
    }

    @Override
    public boolean cascadesDelete() {
        var cascade = role.attribute().getAttributeMetadata().getCascadeStyle();
        if (role.removesOrphans() || (cascade != null && cascade.doCascade(CascadingActions.REMOVE))) {
            return true;
        }
        Role owning = role.owning();
        var onDelete = owning == null || owning.isToMany()
                ? null
                : Beans.annotation(owning.attribute(), org.hibernate.annotations.OnDelete.class);
        return (onDelete != null && onDelete.action() == OnDeleteAction.CASCADE)
                || (role.isToMany()
                        && role.collection().isOneToMany()
                        && role.collection().isCascadeDeleteEnabled());
    }

    @Override
    public boolean isInsertable() {
        if (storage() != Storage.OWNER) {
            return isUpdatable();
        }
        return role.isInKey()
                || !keyPositions().isEmpty()
                || role.attribute().getAttributeMetadata().isInsertable();
    }

    @Override
    public boolean isUpdatable() {
        Role owning = role.isInverse() ? role.owning() : role;
        if (owning == null || role.isMap() || owning.isMap() || owning.isInKey() || owning.isEmbedded()) {
            return false;
        }
        if (owning.isToMany()) {
            return owning.collection().isMutable() && owning.collection().isRowInsertEnabled();
        }
        return owning.keyPositions().isEmpty()
                && owning.attribute().getAttributeMetadata().isUpdatable()
                && owning.owner().persister().isMutable();
    }

    @Override
    public String toString() {
        return role.toString();
    }
}
