package dev.linkage.jsonapi.internal.load;

import static java.util.Objects.requireNonNull;

import dev.linkage.jsonapi.internal.json.Getter;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Schema;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Row;
import org.jspecify.annotations.Nullable;

/** One resource of a document. It has the values of a stored resource, the whole object, or both. */
public final class Node {

    /** The members of an empty relationship. */
    static final Node[] NOBODY = {};

    private final ResourceType type;
    private final Object key;
    private final Object id;
    private final @Nullable Object source;
    private final @Nullable Object @Nullable [] values;
    private final int @Nullable [] slots;

    /** By the index of a relationship: null until it is resolved, and then one member or an array of them. */
    private @Nullable Object @Nullable [] members;

    /** Whether it is in the primary data or among the included resources. */
    boolean placed;

    /** The last hop that reached it, so that each hop lists it once. */
    int hop;

    private Node(
            ResourceType type,
            Object key,
            Object id,
            @Nullable Object source,
            @Nullable Object @Nullable [] values,
            int @Nullable [] slots) {
        this.type = type;
        this.key = key;
        this.id = id;
        this.source = source;
        this.values = values;
        this.slots = slots;
    }

    /** Returns the node of a plain object, or without one a bare identifier. */
    static Node plain(ResourceType type, Object key, @Nullable Object source) {
        return new Node(type, key, key, source, null, null);
    }

    public static Node of(Schema schema, Row row, Layout layout) {
        ResourceType declared = layout.type();
        ResourceType type = declared.isLeaf() ? declared : schema.typeOf(row.mapping());
        return stored(type, row.values(), row.object(), layout);
    }

    static Node stored(ResourceType type, @Nullable Object[] values, @Nullable Object source, Layout layout) {
        Object key = type.key().from(values, 0);
        Object id = type.isKeyTheId() ? key : type.id().from(values, layout.idSlot());
        if (key == null || id == null) {
            throw new IllegalStateException("A row of " + type + " has a null id");
        }
        return new Node(type, key, id, source, values, layout.slotsOf(type));
    }

    public ResourceType type() {
        return type;
    }

    public Object key() {
        return key;
    }

    public Object id() {
        return id;
    }

    public String idText() {
        return type.id().format(id);
    }

    public @Nullable Object source() {
        return source;
    }

    boolean isBare() {
        return source == null && values == null;
    }

    /** Returns the value of an attribute, which may be {@link Mapping.Missing#ABSENT}. */
    public @Nullable Object value(Attribute attribute) {
        Getter getter = attribute.getter();
        if (getter != null) {
            return source == null ? Mapping.Missing.ABSENT : getter.get(source);
        }
        int slot = slotOf(attribute);
        return slot == Layout.ABSENT ? Mapping.Missing.ABSENT : requireNonNull(values)[slot];
    }

    /** Returns the key of a to-one's member, null if it is empty, or {@link Mapping.Missing#ABSENT} if not known. */
    public @Nullable Object foreignKey(Relationship relationship) {
        int slot = slotOf(relationship);
        if (slot == Layout.ABSENT || values == null) {
            return Mapping.Missing.ABSENT;
        }
        Key target = relationship.target().key();
        for (int i = slot; i < slot + target.parts().size(); i++) {
            if (values[i] instanceof Mapping.Missing) {
                return Mapping.Missing.ABSENT;
            }
        }
        return target.from(values, slot);
    }

    /** Returns null if the relationship is not resolved, and otherwise one {@code Node} or an array of them. */
    public @Nullable Object members(Relationship relationship) {
        return members == null ? null : members[indexOf(relationship)];
    }

    void resolve(Relationship relationship, Object resolved) {
        if (members == null) {
            members = new Object[type.fields().size()];
        }
        members[indexOf(relationship)] = resolved;
    }

    private int slotOf(Field field) {
        return slots == null
                ? Layout.ABSENT
                : slots[field instanceof Relationship related ? indexOf(related) : field.index()];
    }

    /** One hop serves all subtypes, each of which has its own instance of the relationship. */
    private int indexOf(Relationship relationship) {
        return relationship.owner() == type
                ? relationship.index()
                : requireNonNull(type.relationshipOf(relationship.association()))
                        .index();
    }
}
