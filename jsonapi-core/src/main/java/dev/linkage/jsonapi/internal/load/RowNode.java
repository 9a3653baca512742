package dev.linkage.jsonapi.internal.load;

import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Key;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.shape.Layout;
import dev.linkage.jsonapi.spi.Mapping;
import org.jspecify.annotations.Nullable;

/** A stored resource: its selected values, and its whole object if there is one. */
final class RowNode extends Node {

    private final Object id;
    private final @Nullable Object[] values;
    private final int[] slots;

    private RowNode(
            ResourceType type, Object key, Object id, @Nullable Object source, @Nullable Object[] values, int[] slots) {
        super(type, key, source);
        this.id = id;
        this.values = values;
        this.slots = slots;
    }

    static Node of(ResourceType type, @Nullable Object[] values, @Nullable Object source, Layout layout) {
        Object key = type.key().from(values, 0);
        Object id = type.isKeyTheId() ? key : type.id().from(values, layout.idSlot());
        if (key == null || id == null) {
            throw new IllegalStateException("A row of " + type + " has a null id");
        }
        return new RowNode(type, key, id, source, values, layout.slotsOf(type));
    }

    @Override
    public Object id() {
        return id;
    }

    @Override
    boolean isBare() {
        return false;
    }

    @Override
    @Nullable
    Object value(Attribute attribute) {
        int slot = slots[attribute.index()];
        return slot == Layout.ABSENT ? super.value(attribute) : values[slot];
    }

    @Override
    public @Nullable Object foreignKey(Relationship relationship) {
        int slot = slots[ownInstanceOf(relationship).index()];
        if (slot == Layout.ABSENT) {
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
}
