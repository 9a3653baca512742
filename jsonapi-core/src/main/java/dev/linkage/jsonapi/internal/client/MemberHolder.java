package dev.linkage.jsonapi.internal.client;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Scalar;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.write.Identifier;
import java.lang.reflect.Array;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JavaType;

/** Puts the members of a relationship into the form that its slot takes: objects or ids, alone or in a collection. */
final class MemberHolder {
    final boolean isSet;

    private final Relationship relationship;
    private final Class<?> container;
    private final Class<?> element;
    private final @Nullable Scalar id;

    /** Marks a collection that lacks some members of its relationship, so that it is never sent back as all of them. */
    interface Partial {}

    @SuppressWarnings("serial") // It has no fields.
    private static final class PartialList extends ArrayList<Object> implements Partial {}

    @SuppressWarnings("serial") // It has no fields.
    private static final class PartialSet extends LinkedHashSet<Object> implements Partial {}

    MemberHolder(Relationship relationship, JavaType slot) {
        JavaType held = slot.isReferenceType() ? slot.getReferencedType() : slot;
        JavaType content = !relationship.isToMany()
                ? held
                : held.isContainerType() ? held.getContentType() : held.containedTypeOrUnknown(0);
        this.relationship = relationship;
        this.container = held.getRawClass();
        this.isSet = Set.class.isAssignableFrom(container);
        this.element = Scalar.boxed(content.getRawClass());
        this.id = Scalar.of(element);
    }

    /** Returns whether it holds the members themselves, and not their ids. */
    boolean holdsObjects() {
        return id == null && element != Identifier.class;
    }

    /** Returns whether the slot can have a member of this type. */
    boolean takes(ResourceType type) {
        return (type == relationship.target() || relationship.target().family().contains(type))
                && element.isAssignableFrom(requireNonNull(type.mapping().javaType()));
    }

    Object idOf(ReceivedResource member) {
        return id == null ? member.identifier() : id.parser().apply(member.id);
    }

    /** Returns the value of a to-many's slot. */
    Object collect(List<Object> members, boolean partial) {
        if (container.isArray()) {
            Object array = Array.newInstance(container.getComponentType(), members.size());
            for (int i = 0; i < members.size(); i++) {
                Array.set(array, i, members.get(i));
            }
            return array;
        }
        if (!partial && container.isInstance(members)) {
            return members;
        }
        Collection<Object> collection = Stream.<Collection<Object>>of(
                        new PartialList(),
                        partial ? new PartialSet() : new LinkedHashSet<>(),
                        new TreeSet<>(),
                        new ArrayDeque<>())
                .filter(container::isInstance)
                .findFirst()
                .orElseGet(this::newContainer);
        collection.addAll(members);
        return collection;
    }

    @SuppressWarnings("unchecked") // It is new, and so can take any element.
    private Collection<Object> newContainer() {
        try {
            return (Collection<Object>) container.getConstructor().newInstance();
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new IllegalArgumentException(
                    "Linkage can't fill the " + container.getName() + " '" + relationship.name()
                            + "'. Declare a List, a Set or an array.",
                    e);
        }
    }
}
