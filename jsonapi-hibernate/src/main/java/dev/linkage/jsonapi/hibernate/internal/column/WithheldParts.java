package dev.linkage.jsonapi.hibernate.internal.column;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import java.sql.Blob;
import java.sql.Clob;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.DiscriminatedAssociationModelPart;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.EntityValuedModelPart;
import org.hibernate.metamodel.mapping.ModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.jspecify.annotations.Nullable;

/**
 * The parts of an embeddable that are not served, such as its associations. They are emptied in a copy of each value, so
 * that the mapper does not follow them, and a client can't set them.
 */
public final class WithheldParts {
    private WithheldParts() {}

    /** Returns why an attribute that is not an entity's own association can't be served, with the remedy, or else null. */
    public static @Nullable String reasonFor(AttributeMapping mapping) {
        Class<?> type = mapping.getJavaType().getJavaTypeClass();
        if (elementOf(mapping) instanceof EntityValuedModelPart) {
            return "is an association inside an embeddable. To serve it, move it to the entity";
        } else if (elementOf(mapping) instanceof DiscriminatedAssociationModelPart) {
            return "is an @Any association. To serve it, map one association for each target";
        } else if (Blob.class.isAssignableFrom(type) || Clob.class.isAssignableFrom(type)) {
            return "is a JDBC locator, which dies with its transaction. To serve it, declare it as byte[] or String";
        } else if (elementOf(mapping) instanceof EmbeddableValuedModelPart embedded
                && embedded.getEmbeddableTypeDescriptor().isPolymorphic()) {
            return "is an embeddable with subclasses. To serve its values, add them with attribute(...)";
        } else if (mapping instanceof PluralAttributeMapping many
                && many.getIndexDescriptor() instanceof EntityValuedModelPart) {
            return "is a map whose keys are entities. To serve it, make its entries an entity";
        }
        return null;
    }

    public static ModelPart elementOf(AttributeMapping mapping) {
        return mapping instanceof PluralAttributeMapping many ? many.getElementDescriptor() : mapping;
    }

    /** Returns their names, with dots for those that lie deeper. */
    public static List<String> of(AttributeMapping mapping) {
        if (!(elementOf(mapping) instanceof EmbeddableValuedModelPart embedded)) {
            return List.of();
        }
        return EntityClasses.attributes(embedded.getEmbeddableTypeDescriptor()).stream()
                .flatMap(part -> reasonFor(part) != null
                        ? Stream.of(part.getAttributeName())
                        : of(part).stream().map(name -> part.getAttributeName() + '.' + name))
                .toList();
    }

    /** Returns a copy of an attribute's value without them. */
    public static @Nullable Object without(AttributeMapping mapping, @Nullable Object value) {
        if (value == null || !(elementOf(mapping) instanceof EmbeddableValuedModelPart embedded)) {
            return value;
        }
        EmbeddableMappingType type = embedded.getEmbeddableTypeDescriptor();
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            map.forEach((key, element) -> copy.put(key, copyOf(type, element)));
            return copy;
        }
        return value instanceof Collection<?> elements
                ? elements.stream()
                        .filter(Objects::nonNull)
                        .map(element -> copyOf(type, element))
                        .toList()
                : copyOf(type, value);
    }

    private static Object copyOf(EmbeddableMappingType type, Object value) {
        @Nullable Object[] values = type.getValues(value);
        for (AttributeMapping part : EntityClasses.attributes(type)) {
            int at = part.getStateArrayPosition();
            values[at] = reasonFor(part) != null ? null : of(part).isEmpty() ? values[at] : without(part, values[at]);
        }
        return type.getRepresentationStrategy().getInstantiator().instantiate(() -> values);
    }
}
