package dev.linkage.jsonapi.hibernate;

import dev.linkage.jsonapi.spi.Mapping;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** One basic value of an entity's key, or of the foreign key of one of its to-ones. */
final class KeyPart extends EntityProperty {

    private final EntityMappingType keyed;
    private final int index;
    private final @Nullable Role reference;
    private final String columnName;

    private KeyPart(
            Class<?> owner,
            Identifier.Leaf leaf,
            Column column,
            EntityMappingType keyed,
            int index,
            @Nullable Role reference) {
        super(nameOf(leaf, keyed, reference), Beans.boxed(leaf.type()), owner, leaf.path(), column);
        this.keyed = keyed;
        this.index = index;
        this.reference = reference;
        this.columnName = Columns.nameOf(leaf.column());
    }

    /** Returns the parts of an entity's own key. */
    static List<KeyPart> of(EntityPersister entity, Columns columns) {
        List<KeyPart> parts = new ArrayList<>();
        for (Identifier.Leaf leaf : Identifier.leaves(entity)) {
            parts.add(new KeyPart(
                    entity.getMappedClass(), leaf, columns.describe(leaf.column()), entity, parts.size(), null));
        }
        return List.copyOf(parts);
    }

    /** Returns the parts of the foreign key of a to-one. */
    static List<KeyPart> of(Role toOne) {
        List<KeyPart> parts = new ArrayList<>();
        for (Identifier.Leaf leaf : Identifier.leaves(toOne.attribute(), toOne.path())) {
            Column column = toOne.target().key().get(parts.size()).column();
            parts.add(new KeyPart(
                    toOne.owner().javaType(), leaf, column, toOne.target().persister(), parts.size(), toOne));
        }
        return List.copyOf(parts);
    }

    private static String nameOf(Identifier.Leaf leaf, EntityMappingType keyed, @Nullable Role reference) {
        List<String> path = leaf.path();
        boolean embedded = reference == null && path.size() > 1;
        int start = embedded ? Identifier.path(keyed.getIdentifierMapping()).size() : 0;
        return String.join(".", path.subList(start, path.size()));
    }

    /** Returns the table and name of the column. */
    String columnName() {
        return columnName;
    }

    @Override
    public @Nullable Object read(Object object) {
        Object entity = reference == null ? object : reference.read(object);
        if (entity == null || entity == Mapping.Missing.UNLOADED) {
            return entity;
        }
        return keyed.getIdentifierMapping() instanceof EmbeddableValuedModelPart
                ? Identifier.partsOf(keyed, entity).get(index)
                : Identifier.of(keyed, entity);
    }

    /** Returns the to-one whose foreign key this is a part of, or null for a part of the entity's own key. */
    @Nullable
    Role reference() {
        return reference;
    }

    /** Returns its position in the key. */
    int index() {
        return index;
    }

    @Override
    public boolean isNullable() {
        return reference != null && reference.isNullable();
    }

    @Override
    public boolean isUpdatable() {
        return false;
    }
}
