package dev.linkage.jsonapi.hibernate.internal.column;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.bean.PropertyAccessor;
import dev.linkage.jsonapi.internal.common.Lists;
import jakarta.persistence.Embeddable;
import java.sql.Blob;
import java.sql.Clob;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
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

    /** Returns a copy of an attribute's value to serve, which has only those that its getters need. */
    public static @Nullable Object without(AttributeMapping mapping, @Nullable Object value) {
        return copy(mapping, value, WithheldParts::isNeeded);
    }

    /** Returns a copy of a client's value without any of them. */
    public static @Nullable Object emptied(AttributeMapping mapping, @Nullable Object value) {
        return copy(mapping, value, part -> false);
    }

    private static @Nullable Object copy(
            AttributeMapping mapping, @Nullable Object value, Predicate<AttributeMapping> kept) {
        if (value == null || !(elementOf(mapping) instanceof EmbeddableValuedModelPart embedded)) {
            return value;
        }
        EmbeddableMappingType type = embedded.getEmbeddableTypeDescriptor();
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> copy = new LinkedHashMap<>();
            map.forEach((key, element) -> copy.put(key, copyOf(type, element, kept)));
            return copy;
        }
        return value instanceof Collection<?> elements
                ? elements.stream()
                        .filter(Objects::nonNull)
                        .map(element -> copyOf(type, element, kept))
                        .toList()
                : copyOf(type, value, kept);
    }

    /** Returns whether a getter may work something out from a part. It then stays, and core has the mapper pass over it. */
    private static boolean isNeeded(AttributeMapping part) {
        Class<?> holder = part.getDeclaringType().getJavaType().getJavaTypeClass();
        return holder.isAnnotationPresent(Embeddable.class) && PropertyAccessor.hasComputedGetter(holder);
    }

    /** Returns the paths, from an attribute, of the associations that must be loaded since they are needed. */
    public static List<List<String>> neededIn(AttributeMapping mapping) {
        return !(elementOf(mapping) instanceof EmbeddableValuedModelPart embedded)
                ? List.of()
                : EntityClasses.attributes(embedded.getEmbeddableTypeDescriptor()).stream()
                        .flatMap(part -> (elementOf(part) instanceof EntityValuedModelPart && isNeeded(part)
                                        ? List.of(List.<String>of())
                                        : neededIn(part))
                                .stream().map(path -> Lists.concat(List.of(part.getAttributeName()), path)))
                        .toList();
    }

    /** Returns whether a value of an attribute has all of those loaded. */
    public static boolean areLoaded(AttributeMapping mapping, @Nullable Object value) {
        if (value == null || !Hibernate.isInitialized(value)) {
            return value == null;
        }
        if (!(elementOf(mapping) instanceof EmbeddableValuedModelPart embedded)) {
            return true;
        }
        Collection<?> values = mapping.isPluralAttributeMapping() && value instanceof Map<?, ?> map
                ? map.values()
                : mapping.isPluralAttributeMapping() && value instanceof Collection<?> elements
                        ? elements
                        : List.of(value);
        return EntityClasses.attributes(embedded.getEmbeddableTypeDescriptor()).stream()
                .filter(part -> reasonFor(part) == null || isNeeded(part))
                .allMatch(part ->
                        values.stream().allMatch(each -> each == null || areLoaded(part, part.getValue(each))));
    }

    private static Object copyOf(EmbeddableMappingType type, Object value, Predicate<AttributeMapping> kept) {
        @Nullable Object[] values = type.getValues(value);
        for (AttributeMapping part : EntityClasses.attributes(type)) {
            int at = part.getStateArrayPosition();
            values[at] = reasonFor(part) != null
                    ? (kept.test(part) ? values[at] : null)
                    : of(part).isEmpty() ? values[at] : copy(part, values[at], kept);
        }
        return type.getRepresentationStrategy().getInstantiator().instantiate(() -> values);
    }
}
