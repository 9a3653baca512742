package dev.linkage.jsonapi.hibernate.internal.model;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.bean.PropertyAccessor;
import dev.linkage.jsonapi.spi.Mapping;
import dev.linkage.jsonapi.spi.StorageException;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.hibernate.metamodel.mapping.SelectableMapping;
import org.jspecify.annotations.Nullable;

/** A basic value, an embedded object or an element collection, of an entity or of an embedded object. */
public final class EntityAttribute extends EntityProperty {

    /** What the mapping says of an attribute. */
    enum Trait {
        NULLABLE,
        DEFAULTED,
        INSERTABLE,
        UPDATABLE,
        VERSION,
        PROJECTABLE,
        /** Bytecode enhancement loads it on first use. */
        LAZY
    }

    private final AttributeMapping mapping;
    private final PropertyAccessor accessor;
    private final Set<Trait> traits;
    private final List<EntityAttribute> parts;
    private final List<List<String>> collections;

    EntityAttribute(
            AttributeMapping mapping,
            Type javaType,
            Class<?> owner,
            List<String> path,
            StoredColumn column,
            PropertyAccessor accessor,
            Set<Trait> traits,
            List<EntityAttribute> parts) {
        super(mapping.getAttributeName(), javaType, owner, path, column);
        this.mapping = mapping;
        this.accessor = accessor;
        this.traits = traits;
        this.parts = parts;
        this.collections = mapping instanceof PluralAttributeMapping
                ? List.of(path)
                : parts.stream().flatMap(part -> part.collections.stream()).toList();
    }

    /** Returns the paths of the element collections that this value is or holds. */
    public List<List<String>> collections() {
        return collections;
    }

    /** Returns whether all of the value is in memory. */
    public boolean isLoadedIn(Object object) {
        if (traits.contains(Trait.LAZY) && !Hibernate.isPropertyInitialized(object, name())) {
            return false;
        }
        Object value = collections.isEmpty() ? null : mapping.getValue(object);
        return value == null
                || (Hibernate.isInitialized(value) && parts.stream().allMatch(part -> part.isLoadedIn(value)));
    }

    @Override
    public @Nullable Object read(Object object) {
        Object state = EntityClasses.stateOf(object);
        return state != null && isLoadedIn(state) ? accessor.get(state) : Mapping.Missing.UNLOADED;
    }

    /** Gives an entity a value from a client. */
    public void write(Object entity, @Nullable Object value) {
        refuseRounding(name(), value);
        try {
            accessor.set(entity, withUnwritableParts(mapping.getValue(entity), value));
        } catch (IllegalArgumentException refusal) {
            throw new StorageException(List.of(Map.entry(name(), "is not an accepted value")), refusal);
        }
    }

    /** Core checks a value against its column, but can't see what a converter makes of it. */
    private void refuseRounding(String attribute, @Nullable Object value) {
        if (value == null) {
            return;
        }
        if (column().wouldRound(value)) {
            throw new StorageException(List.of(Map.entry(attribute, "is more precise than can be stored")), null);
        }
        parts.forEach(part -> part.refuseRounding(attribute, part.mapping.getValue(value)));
    }

    /** A client replaces an embedded object whole, which must not erase the parts that it can't see or change. */
    private @Nullable Object withUnwritableParts(@Nullable Object before, @Nullable Object after) {
        if (before == null
                || after == null
                || !(mapping instanceof EmbeddableValuedModelPart embedded)
                || embedded.getEmbeddableTypeDescriptor().isPolymorphic()) {
            return after;
        }
        EmbeddableMappingType type = embedded.getEmbeddableTypeDescriptor();
        Object[] values = type.getValues(before);
        for (EntityAttribute part : parts) {
            if (part.isUpdatable()) {
                int at = part.mapping.getStateArrayPosition();
                values[at] = part.withUnwritableParts(values[at], part.mapping.getValue(after));
            }
        }
        return type.getRepresentationStrategy().getInstantiator().instantiate(() -> values);
    }

    /** Returns whether this attribute is mapped to the named column. */
    boolean isStoredIn(String column) {
        return mapping instanceof SelectableMapping stored && ColumnCatalog.isNamed(stored, column);
    }

    @Override
    public boolean isProjectable() {
        return traits.contains(Trait.PROJECTABLE);
    }

    @Override
    public List<EntityAttribute> parts() {
        return parts;
    }

    @Override
    public boolean isNullable() {
        return traits.contains(Trait.NULLABLE);
    }

    @Override
    public boolean hasDefault() {
        return traits.contains(Trait.DEFAULTED);
    }

    @Override
    public boolean isInsertable() {
        return traits.contains(Trait.INSERTABLE);
    }

    @Override
    public boolean isUpdatable() {
        return traits.contains(Trait.UPDATABLE);
    }

    @Override
    public boolean isVersion() {
        return traits.contains(Trait.VERSION);
    }
}
