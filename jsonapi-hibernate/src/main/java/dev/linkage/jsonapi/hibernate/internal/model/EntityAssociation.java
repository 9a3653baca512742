package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.bean.PropertyAccessor;
import dev.linkage.jsonapi.internal.common.Lists;
import dev.linkage.jsonapi.spi.Association;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Operand;
import dev.linkage.jsonapi.spi.Order;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedSet;
import org.hibernate.Hibernate;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.jpa.event.spi.CallbackType;
import org.hibernate.persister.collection.CollectionPersister;
import org.jspecify.annotations.Nullable;

/** An association end whose two entities are exposed. */
public final class EntityAssociation implements Association {

    private final AssociationEnd end;
    private final EntityMapping target;
    private final List<Order> order;
    private final List<Order> memberOrder;

    EntityAssociation(AssociationEnd end, EntityMapping target, List<Order> order) {
        this.end = end;
        this.target = target;
        this.order = order;
        this.memberOrder = end.isToMany()
                ? Lists.concat(
                        order,
                        target.key().stream()
                                .map(part -> new Order(Operand.of(part), false))
                                .toList())
                : List.of();
    }

    public AssociationEnd end() {
        return end;
    }

    /** Returns the order of the members when a selection names none. */
    public List<Order> memberOrder() {
        return memberOrder;
    }

    @Override
    public String name() {
        return end.attribute().getAttributeName();
    }

    @Override
    public EntityMapping target() {
        return target;
    }

    @Override
    public boolean isToMany() {
        return end.isToMany();
    }

    @Override
    public Storage storage() {
        AssociationEnd owning = end.owning();
        if (owning != null && !owning.isToMany()) {
            return Storage.TARGET;
        }
        if (end.isToMany()) {
            return end.collection().isOneToMany() ? Storage.TARGET : Storage.JOIN;
        }
        return end.isInverse() ? Storage.TARGET : Storage.OWNER;
    }

    @Override
    public @Nullable Association inverse() {
        for (EntityAssociation other : target.associations()) {
            if (other.end == end.owning() || (other.end.owning() == end && !other.end.isRestricted())) {
                return other;
            }
        }
        return null;
    }

    @Override
    public List<KeyPart> foreignKey() {
        return end.hidesTargets() ? List.of() : end.reference();
    }

    @Override
    public List<Integer> keyPositions() {
        return end.keyPositions();
    }

    @Override
    public List<Order> order() {
        return order;
    }

    @Override
    public @Nullable Object read(Object owner) {
        // Hibernate loads a many-to-many without regard to its members' tenants.
        Object value = end.crossesTenants() && (end.isToMany() || !end.owner().isTenantScoped())
                ? Mapping.Missing.UNLOADED
                : end.read(owner);
        // Nor does it look at the tenant of a proxy until that is loaded.
        if (end.crossesTenants() && !Hibernate.isInitialized(value)) {
            return Mapping.Missing.UNLOADED;
        }
        if (!end.isToMany() || value == Mapping.Missing.UNLOADED) {
            return value;
        }
        // A list has a null for each position that no visible member takes.
        List<Object> members = new ArrayList<>(AssociationEnd.membersIn(value));
        members.removeIf(Objects::isNull);
        if (!(value instanceof List || value instanceof SortedSet) && order.isEmpty()) {
            members.sort(this::compareKeys);
        }
        return members;
    }

    @Override
    public boolean isMaskedBy(Method getter) {
        PropertyAccessor accessor = new PropertyAccessor(end.owner().javaType(), end.attribute());
        Class<?> given = getter.getReturnType();
        boolean givesMembers = end.isToMany()
                ? Iterable.class.isAssignableFrom(given) || Map.class.isAssignableFrom(given) || given.isArray()
                : given == Optional.class || given.isAssignableFrom(end.target().javaType());
        return givesMembers
                && !end.isInKey()
                && end.owner().family().stream().anyMatch(type -> accessor.isMaskedBy(type.javaType(), getter));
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
            return end.isNullable();
        }
        AssociationEnd owning = end.owning();
        if (end.removesOrphans() || storage() == Storage.JOIN) {
            return true;
        }
        return owning == null
                ? !end.isToMany() || end.collection().needsRemove() || end.isInverse()
                : owning.isNullable();
    }

    @Override
    public boolean hasDefault() {
        return storage() == Storage.OWNER && end.owner().hasCallback(CallbackType.PRE_PERSIST);
    }

    @Override
    public boolean removesOrphans() {
        return end.removesOrphans();
    }

    @Override
    public boolean cascadesDelete() {
        if (end.cascadesRemoval()) {
            return true;
        }
        AssociationEnd owning = end.owning();
        var onDelete = owning == null || owning.isToMany()
                ? null
                : EntityClasses.annotation(owning.attribute(), org.hibernate.annotations.OnDelete.class);
        return (onDelete != null && onDelete.action() == OnDeleteAction.CASCADE)
                || (end.isToMany()
                        && end.collection().isOneToMany()
                        && end.collection().isCascadeDeleteEnabled());
    }

    @Override
    public boolean hasOwnMethods() {
        return end.isToMany()
                && new PropertyAccessor(end.owner().javaType(), end.attribute())
                        .hasOwnMethods(end.target().javaType());
    }

    @Override
    public boolean locksMembers() {
        return storage() == Storage.JOIN && end.isInverse();
    }

    @Override
    public boolean canRollBack() {
        return end.canRollBack();
    }

    @Override
    public boolean isInsertable() {
        if (storage() != Storage.OWNER) {
            return isUpdatable();
        }
        return end.isInKey()
                || !keyPositions().isEmpty()
                || end.attribute().getAttributeMetadata().isInsertable();
    }

    @Override
    public boolean isUpdatable() {
        AssociationEnd owning = end.isInverse() ? end.owning() : end;
        if (owning == null || end.isMap() || owning.isMap() || owning.isInKey() || owning.isEmbedded()) {
            return false;
        }
        if (owning.isToMany()) {
            CollectionPersister rows = owning.collection();
            return rows.isMutable()
                    && (rows.needsRemove()
                            || (rows.isOneToMany()
                                    && rows.getAttributeMapping()
                                            .getKeyDescriptor()
                                            .getKeyPart()
                                            .getSelectable(0)
                                            .isUpdateable()));
        }
        return owning.keyPositions().isEmpty()
                && owning.attribute().getAttributeMetadata().isUpdatable()
                && owning.owner().persister().isMutable();
    }

    @Override
    public String toString() {
        return end.toString();
    }
}
