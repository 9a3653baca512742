package dev.linkage.jsonapi.hibernate.internal.column;

import dev.linkage.jsonapi.hibernate.internal.bean.EntityClasses;
import dev.linkage.jsonapi.hibernate.internal.bean.PropertyAccessor;
import dev.linkage.jsonapi.internal.common.Lists;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.EmbeddableMappingType;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.PluralAttributeMapping;
import org.jspecify.annotations.Nullable;

/** Tells when to replace a collection would lose what a client could not see in it. Nothing says which new element stands for which old one. */
public final class UnseenMembers {
    public static final String FAULT =
            "has content that is not served, which this change would lose. Remove an element in one request, and add one in another";
    public static final String MASKED = "can't be replaced, since it is not served as it is stored";

    private UnseenMembers() {}

    /** Returns whether a getter leaves out or masks some of a collection or a map. */
    public static boolean isMasked(@Nullable Object stored, @Nullable Object served) {
        if (stored == served || !(stored instanceof Map<?, ?> || stored instanceof Collection<?>)) {
            return false;
        }
        if (stored instanceof Map<?, ?> map) {
            return !map.isEmpty()
                    && !(served instanceof Map<?, ?> shown && shown.entrySet().containsAll(map.entrySet()));
        }
        Collection<?> elements = (Collection<?>) stored;
        return !elements.isEmpty()
                && !(served instanceof Collection<?> shown && new HashSet<>(shown).containsAll(elements));
    }

    /** Returns whether an element with an ignored or masked part goes while another comes, which may be the same one after an edit. */
    public static boolean isEdited(AttributeMapping mapping, @Nullable Object stored, @Nullable Object sent) {
        if (!(mapping instanceof PluralAttributeMapping many
                        && many.getElementDescriptor() instanceof EmbeddableValuedModelPart embedded)
                || stored == null
                || sent == null) {
            return false;
        }
        EmbeddableMappingType type = embedded.getEmbeddableTypeDescriptor();
        List<List<AttributeMapping>> leaves = leavesOf(type).toList();
        List<List<AttributeMapping>> unseen = leaves.stream()
                .filter(path -> path.stream().anyMatch(PropertyAccessor::isUnseen))
                .toList();
        if (unseen.isEmpty()) {
            return false;
        }
        Set<List<?>> before =
                elementsOf(stored).map(each -> valuesOf(leaves, each)).collect(Collectors.toSet());
        Set<List<?>> after =
                elementsOf(sent).map(each -> valuesOf(leaves, each)).collect(Collectors.toSet());
        return !before.containsAll(after)
                && elementsOf(stored)
                        .anyMatch(each -> !after.contains(valuesOf(leaves, each))
                                && valuesOf(unseen, each).stream().anyMatch(EntityClasses::isSet));
    }

    private static Stream<List<AttributeMapping>> leavesOf(EmbeddableMappingType type) {
        return EntityClasses.attributes(type).stream()
                .flatMap(part -> part instanceof EmbeddableValuedModelPart embedded
                        ? leavesOf(embedded.getEmbeddableTypeDescriptor())
                                .map(below -> Lists.concat(List.of(part), below))
                        : Stream.of(List.of(part)));
    }

    private static Stream<?> elementsOf(Object value) {
        return (value instanceof Map<?, ?> map
                        ? map.values().stream()
                        : value instanceof Object[] array ? Stream.of(array) : ((Collection<?>) value).stream())
                .filter(Objects::nonNull);
    }

    private static List<?> valuesOf(List<List<AttributeMapping>> paths, Object element) {
        return paths.stream().map(path -> EntityClasses.valueAt(path, element)).toList();
    }
}
