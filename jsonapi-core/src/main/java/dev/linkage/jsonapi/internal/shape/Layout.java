package dev.linkage.jsonapi.internal.shape;

import dev.linkage.jsonapi.internal.query.Select;
import dev.linkage.jsonapi.internal.schema.Attribute;
import dev.linkage.jsonapi.internal.schema.Field;
import dev.linkage.jsonapi.internal.schema.Relationship;
import dev.linkage.jsonapi.internal.schema.ResourceType;
import dev.linkage.jsonapi.internal.schema.Trait;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.Property;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Which values of a stored type are selected, and where each field's are in a row. The key comes first. Immutable. */
public final class Layout {

    /** The slot of a field that was not selected. */
    public static final int ABSENT = -1;

    private final ResourceType type;
    private final List<Property> properties;
    private final IdentityHashMap<Object, Integer> positions = new IdentityHashMap<>();
    private final int[][] slots;
    private final boolean needsObjects;

    /** Lays out fields of a type and its subtypes. One that is not stored makes it need whole objects. */
    public Layout(ResourceType type, Collection<? extends Field> fields, boolean needsObjects) {
        this.type = type;
        this.needsObjects = needsObjects || fields.stream().anyMatch(Field::needsObject);
        List<Property> selected = new ArrayList<>(type.key().parts());
        if (!type.isKeyTheId()) {
            selected.addAll(type.id().parts());
        }
        for (Field field : fields) {
            List<? extends Property> values = valuesOf(field);
            if (!values.isEmpty() && positions.putIfAbsent(sourceOf(field), selected.size()) == null) {
                selected.addAll(values);
            }
        }
        this.properties = List.copyOf(selected);
        this.slots = type.family().stream()
                .map(member -> member.fields().stream()
                        .mapToInt(field -> positions.getOrDefault(sourceOf(field), ABSENT))
                        .toArray())
                .toArray(int[][]::new);
    }

    /** Returns a layout of no more than an identifier needs. */
    public static Layout identifiers(ResourceType type) {
        return new Layout(type, List.of(), false);
    }

    /** Returns the values that a field has in a row: none if it is not stored, or is a relationship kept elsewhere. */
    public static List<? extends Property> valuesOf(Field field) {
        if (field instanceof Relationship relationship) {
            return relationship.association().foreignKey();
        }
        return field.is(Trait.STORED) ? List.of(((Attribute) field).property()) : List.of();
    }

    public ResourceType type() {
        return type;
    }

    public Select select(Select rows) {
        return rows.values(properties, needsObjects);
    }

    public int size() {
        return properties.size();
    }

    public List<Property> properties() {
        return properties;
    }

    public boolean needsObjects() {
        return needsObjects;
    }

    /** Returns whether the key alone is enough to make a row. */
    public boolean isKeyOnly() {
        return properties.size() == type.key().parts().size() && type.isLeaf() && !needsObjects;
    }

    /** Returns where the id starts. */
    public int idSlot() {
        return type.isKeyTheId() ? 0 : type.key().parts().size();
    }

    /** Returns, by the index of each field of a concrete type, where its values start. */
    public int[] slotsOf(ResourceType concrete) {
        return slots[type.family().indexOf(concrete)];
    }

    /** Returns a row with what an object from the application holds. */
    public @Nullable Object[] capture(ResourceType concrete, Object object) {
        @Nullable Object[] row = new Object[size()];
        for (int i = 0; i < idSlot() + type.id().parts().size(); i++) {
            Object value = properties.get(i).read(object);
            row[i] = value instanceof Mapping.Missing ? Mapping.Missing.UNLOADED : value;
        }
        int[] starts = slotsOf(concrete);
        for (Field field : concrete.fields()) {
            int start = starts[field.index()];
            int count = start == ABSENT ? 0 : valuesOf(field).size();
            for (int i = start; i < start + count; i++) {
                row[i] = properties.get(i).read(object);
            }
        }
        return row;
    }

    /** Subtypes have fields of their own, but share what the adapter described. */
    private static Object sourceOf(Field field) {
        return field instanceof Attribute attribute ? attribute.property() : ((Relationship) field).association();
    }
}
