package dev.linkage.jsonapi.hibernate.internal.write;

import dev.linkage.jsonapi.hibernate.internal.column.StoredValues;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.collection.spi.PersistentCollection;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.Status;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.ManagedMappingType;
import org.hibernate.persister.entity.EntityPersister;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a flush from writing an entity that nobody changed. Hibernate compares a converted or JSON value with its own copy by {@code
 * equals}. If the class has none, each flush writes the row again and raises its version.
 */
record SeemingChanges(SessionImplementor session) {
    private enum Change {
        NONE,
        SEEMING,
        REAL
    }

    /** Makes each entity read-only that has no other change, and returns those. */
    List<Object> setAside() {
        List<Object> entities = new ArrayList<>();
        for (var held : session.getPersistenceContextInternal().reentrantSafeEntityEntries()) {
            EntityEntry entry = held.getValue();
            EntityPersister persister = entry.getPersister();
            Object[] loaded = entry.getLoadedState();
            if (loaded != null
                    && entry.getStatus() == Status.MANAGED
                    && persister.hasMutableProperties()
                    && between(persister, loaded, persister.getValues(held.getKey())) == Change.SEEMING) {
                entities.add(held.getKey());
            }
        }
        entities.forEach(entity -> session.setReadOnly(entity, true));
        return entities;
    }

    private Change between(ManagedMappingType type, Object[] loaded, Object[] present) {
        Change greatest = Change.NONE;
        for (int i = 0; i < type.getNumberOfAttributeMappings() && greatest != Change.REAL; i++) {
            AttributeMapping attribute = type.getAttributeMapping(i);
            Change change = of(
                    attribute, loaded[attribute.getStateArrayPosition()], present[attribute.getStateArrayPosition()]);
            greatest = change == Change.NONE ? greatest : change;
        }
        return greatest;
    }

    private Change of(AttributeMapping attribute, @Nullable Object copy, @Nullable Object value) {
        if (value instanceof PersistentCollection<?> collection) {
            return copy != value
                            || collection.isDirty()
                            || (collection.wasInitialized()
                                    && collection.getStoredSnapshot() != null
                                    && !collection.equalsSnapshot(
                                            attribute.asPluralAttributeMapping().getCollectionDescriptor()))
                    ? Change.REAL
                    : Change.NONE;
        } else if (copy == value) {
            return Change.NONE;
        } else if (copy == null || value == null || copy == LazyPropertyInitializer.UNFETCHED_PROPERTY) {
            return Change.REAL;
        } else if (attribute instanceof EmbeddableValuedModelPart embedded && copy.getClass() == value.getClass()) {
            EmbeddableMappingType parts = embedded.getEmbeddableTypeDescriptor();
            return between(parts, parts.getValues(copy), parts.getValues(value));
        } else if (attribute instanceof BasicValuedModelPart basic
                && StoredValues.alike(basic.getJdbcMapping(), copy, value, session)) {
            return Objects.deepEquals(copy, value) ? Change.NONE : Change.SEEMING;
        }
        return Change.REAL;
    }
}
