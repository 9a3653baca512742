package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.spi.Mapping;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityMappingType;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/** One basic value of an entity's key, or of the foreign key of one of its to-ones. */
public final class KeyPart extends EntityProperty {

    private final EntityMappingType keyed;
    private final int index;
    private final @Nullable AssociationEnd reference;
    private final String columnName;

    private KeyPart(
            Class<?> owner,
            EntityIds.Leaf leaf,
            StoredColumn column,
            EntityMappingType keyed,
            int index,
            @Nullable AssociationEnd reference) {
        super(nameOf(leaf, keyed, reference), EntityClasses.boxed(leaf.type()), owner, leaf.path(), column);
        this.keyed = keyed;
        this.index = index;
        this.reference = reference;
        this.columnName = ColumnCatalog.nameOf(leaf.column());
    }

    /** Returns the parts of an entity's own key. */
    static List<KeyPart> of(EntityPersister entity, ColumnCatalog columns) {
        List<KeyPart> parts = new ArrayList<>();
        for (EntityIds.Leaf leaf : EntityIds.leaves(entity)) {
            parts.add(new KeyPart(
                    entity.getMappedClass(), leaf, columns.describe(leaf.column()), entity, parts.size(), null));
        }
        return List.copyOf(parts);
    }

    /** Returns the parts of the foreign key of a to-one. */
    static List<KeyPart> of(AssociationEnd toOne) {
        List<KeyPart> parts = new ArrayList<>();
        for (EntityIds.Leaf leaf : EntityIds.leaves(toOne.attribute(), toOne.path())) {
            StoredColumn column = toOne.target().key().get(parts.size()).column();
            parts.add(new KeyPart(
                    toOne.owner().javaType(), leaf, column, toOne.target().persister(), parts.size(), toOne));
        }
        return List.copyOf(parts);
    }

    private static String nameOf(EntityIds.Leaf leaf, EntityMappingType keyed, @Nullable AssociationEnd reference) {
        List<String> path = leaf.path();
        boolean embedded = reference == null && path.size() > 1;
        int start = embedded ? EntityIds.path(keyed.getIdentifierMapping()).size() : 0;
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
                ? EntityIds.partsOf(keyed, entity).get(index)
                : EntityIds.of(keyed, entity);
    }

    /** Returns the to-one whose foreign key this is a part of, or null for a part of the entity's own key. */
    public @Nullable AssociationEnd reference() {
        return reference;
    }

    /** Returns its position in the key. */
    public int index() {
        return index;
    }

    /** Returns whether it is part of a foreign key that its target may spell otherwise. */
    public boolean isLoose() {
        return reference != null && reference.isLoose() && javaType() == String.class;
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
